#include "tables/export/fit-export-rows.h"

#include <math.h>
#include <string.h>

#include "tables/export/fit-export-sheet.h"

#define N_RECENT 4096
#define CELLS_IN_BLOCK 1024

typedef struct
{
  FitExportCell cell;
  FitField *waiting; /* unless it is worded: that takes the unit of a column */
} Cell;

typedef struct
{
  const FitColumnEntry *column;
  Cell *cell;
} Entry;

/* The entries of one section. */
typedef struct
{
  guint start;
  guint end;
} Run;

typedef struct
{
  FitField *field;
  Entry entry;
} Recent;

struct FitExportRows
{
  FitAllFields *columns;
  FitOutputSheet *sheet;
  FitUnitSystem units;
  GPtrArray *blocks; /* of Cell, which never move */
  guint n_cells;
  GArray *entries;
  GArray *runs;        /* of each row: its attributes', each section's, and its facts' places' */
  GArray *row_ends;    /* guint, in the runs */
  FitForm *last_form;  /* keeps its sections from being freed, and their addresses reused */
  guint last_sections; /* where their runs start */
  GHashTable *fixed;   /* Cell by text */
  const FitExportCell **row;
  Cell empty[FIT_N_LOOKS];
  Recent recent[N_RECENT];
};

FitExportRows *
fit_export_rows_new (FitAllFields *columns, FitOutputSheet *sheet, FitUnitSystem units)
{
  FitExportRows *self = g_new0 (FitExportRows, 1);

  self->columns = columns;
  self->sheet = sheet;
  self->units = units;
  self->blocks = g_ptr_array_new_with_free_func (g_free);
  self->entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  self->runs = g_array_new (FALSE, FALSE, sizeof (Run));
  self->row_ends = g_array_new (FALSE, FALSE, sizeof (guint));
  self->fixed = g_hash_table_new (g_str_hash, g_str_equal);
  for (FitCellLook look = 0; look < FIT_N_LOOKS; look++)
    self->empty[look].cell.output = (FitOutputCell){ FIT_CELL_TEXT, look };
  return self;
}

static Cell *
get_cell (const FitExportRows *self, guint index)
{
  return (Cell *) self->blocks->pdata[index / CELLS_IN_BLOCK] + index % CELLS_IN_BLOCK;
}

void
fit_export_rows_free (FitExportRows *self)
{
  for (guint i = 0; i < N_RECENT; i++)
    g_clear_pointer (&self->recent[i].field, fit_field_free);
  for (guint i = 0; i < self->n_cells; i++)
    g_clear_pointer (&get_cell (self, i)->waiting, fit_field_free);
  g_free (self->row);
  g_hash_table_unref (self->fixed);
  g_clear_pointer (&self->last_form, fit_form_free);
  g_array_unref (self->row_ends);
  g_array_unref (self->runs);
  g_array_unref (self->entries);
  g_ptr_array_unref (self->blocks);
  g_free (self);
}

static Cell *
add_cell (FitExportRows *self, FitCellLook look)
{
  Cell *cell;

  if (self->n_cells % CELLS_IN_BLOCK == 0)
    g_ptr_array_add (self->blocks, g_new (Cell, CELLS_IN_BLOCK));
  cell = get_cell (self, self->n_cells++);
  *cell = self->empty[look];
  return cell;
}

static void
set_text (FitExportRows *self, FitExportCell *cell, const char *text, const FitValue *value)
{
  cell->output.text = g_string_chunk_insert (self->sheet->texts, text);
  cell->print = fit_cell_fingerprint_make (NULL, cell->output.kind, text, value);
}

static void
word (FitExportRows *self, const Entry *entry)
{
  g_autoptr (FitField) field = g_steal_pointer (&entry->cell->waiting);
  FitExportCell *cell = &entry->cell->cell;
  g_autofree char *text = fit_export_sheet_format_cell (
      field, fit_export_sheet_get_unit (&entry->column->field->spec, self->units), self->units,
      &cell->output.kind);

  set_text (self, cell, text, field->value);
}

static FitCellLook
get_look (const FitField *field)
{
  if (field->is_read_only)
    return FIT_LOOK_FIXED;
  if (field->irregularities & FIT_IRREGULAR_VALUE)
    return FIT_LOOK_IRREGULAR;
  return field->origin == FIT_ORIGIN_TYPE ? FIT_LOOK_INHERITED : FIT_LOOK_OWN;
}

static guint
hash_field (const FitField *field)
{
  guint hash = field->key_hash;

  for (guint i = 0; i < field->value->n_items; i++)
    {
      const FitScalar *item = &field->value->items[i];
      guint64 bits;

      memcpy (&bits, &item->number, sizeof bits);
      hash = hash * 31 + (item->text != NULL ? g_str_hash (item->text) : bits % G_MAXINT32);
    }
  return hash;
}

/* To the last bit, unlike fit_value_identical(). */
static gboolean
values_are_same (const FitValue *a, const FitValue *b)
{
  if (a->kind != b->kind || a->n_items != b->n_items)
    return FALSE;
  for (const FitScalar *x = a->items, *y = b->items; a != b && x < a->items + a->n_items; x++, y++)
    if (x->type != y->type || x->number != y->number ||
        !signbit (x->number) != !signbit (y->number) || x->is_converted != y->is_converted ||
        g_strcmp0 (x->text, y->text) != 0)
      return FALSE;
  return TRUE;
}

/* Choices only matter for their labels, which a concept has. */
static gboolean
read_alike (const FitField *a, const FitField *b)
{
  return a->spec.kind == b->spec.kind && a->spec.type == b->spec.type &&
         a->spec.second_type == b->spec.second_type && a->spec.is_period == b->spec.is_period &&
         a->spec.concept_name == b->spec.concept_name &&
         (a->spec.choices == b->spec.choices || a->spec.concept_name == NULL) &&
         get_look (a) == get_look (b) && values_are_same (a->value, b->value);
}

static Entry
obtain_entry (FitExportRows *self, const FitColumnEntry *column, const FitField *field)
{
  Recent *recent;

  if (field->value == NULL)
    return (Entry){ column, &self->empty[get_look (field)] };
  recent = &self->recent[hash_field (field) % N_RECENT];
  if (recent->entry.column == column && read_alike (recent->field, field))
    return recent->entry;

  g_clear_pointer (&recent->field, fit_field_free);
  *recent = (Recent){ fit_field_share (field), { column, add_cell (self, get_look (field)) } };
  recent->entry.cell->waiting = fit_field_share (field);
  if (column->field != NULL)
    word (self, &recent->entry);
  return recent->entry;
}

static void
add_entry (FitExportRows *self, const FitColumnEntry *column, const FitField *field)
{
  Entry entry = obtain_entry (self, column, field);

  g_array_append_val (self->entries, entry);
}

static void
end_run (FitExportRows *self, guint start)
{
  Run run = { start, self->entries->len };

  g_array_append_val (self->runs, run);
}

static void
add_fields (FitExportRows *self, const char *set_name, const GPtrArray *fields)
{
  guint start = self->entries->len;

  fit_all_fields_begin_set (self->columns, set_name);
  for (guint i = 0; i < fields->len; i++)
    if (((FitField *) fields->pdata[i])->sort != FIT_FIELD_ROOM)
      add_entry (self, fit_all_fields_add (self->columns, fields->pdata[i]), fields->pdata[i]);
  end_run (self, start);
}

/* A place has a column where another terminal cannot join it to its fact. */
static void
add_places (FitExportRows *self, const GPtrArray *joined)
{
  guint start = self->entries->len;

  for (guint i = 0; joined != NULL && i < joined->len; i++)
    {
      const FitField *field = joined->pdata[i];

      for (guint p = 0; field->places != NULL && p < field->places->len; p++)
        {
          const FitField *place = field->places->pdata[p];

          if (!g_str_equal (place->key, field->key))
            add_entry (self, fit_all_fields_obtain (self->columns, place), place);
        }
    }
  end_run (self, start);
}

void
fit_export_rows_add (FitExportRows *self, FitForm *form)
{
  g_autoptr (FitForm) last = g_steal_pointer (&self->last_form);
  guint last_sections = self->last_sections;

  add_fields (self, "", form->attributes);
  self->last_sections = self->runs->len;
  for (guint i = 0; i < form->sections->len; i++)
    {
      const FitSection *section = form->sections->pdata[i];

      if (last != NULL && i < last->sections->len && last->sections->pdata[i] == section)
        {
          Run run = g_array_index (self->runs, Run, last_sections + i);

          g_array_append_val (self->runs, run);
        }
      else
        add_fields (self, section->name, section->fields);
    }
  add_places (self, form->joined);
  g_array_append_val (self->row_ends, self->runs->len);
  self->last_form = form;
}

const FitExportCell *const *
fit_export_rows_get (FitExportRows *self, guint row)
{
  guint n_columns = fit_all_fields_count_entries (self->columns);
  guint first = row > 0 ? g_array_index (self->row_ends, guint, row - 1) : 0;

  if (self->row == NULL)
    self->row = g_new (const FitExportCell *, n_columns + 1);
  for (guint i = 0; i < n_columns; i++)
    self->row[i] = &self->empty[FIT_LOOK_FIXED].cell;
  for (guint r = first; r < g_array_index (self->row_ends, guint, row); r++)
    {
      Run run = g_array_index (self->runs, Run, r);

      for (guint i = run.start; i < run.end; i++)
        {
          const Entry *entry = &g_array_index (self->entries, Entry, i);

          if (entry->cell->waiting != NULL && entry->column->field != NULL)
            word (self, entry);
          self->row[entry->column->number] = &entry->cell->cell;
        }
    }
  return self->row;
}

const FitExportCell *
fit_export_rows_obtain_fixed (FitExportRows *self, const char *text)
{
  Cell *cell =
      text != NULL ? g_hash_table_lookup (self->fixed, text) : &self->empty[FIT_LOOK_FIXED];
  g_autofree char *fitting = NULL;

  if (cell != NULL)
    return &cell->cell;
  fitting = fit_export_sheet_cut_text (text);
  cell = add_cell (self, FIT_LOOK_FIXED);
  set_text (self, &cell->cell, fitting, NULL);
  g_hash_table_insert (self->fixed, (gpointer) cell->cell.output.text, cell);
  return &cell->cell;
}
