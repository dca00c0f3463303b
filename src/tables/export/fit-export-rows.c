#include "tables/export/fit-export-rows.h"

#include <math.h>
#include <string.h>

#include "tables/export/fit-export-sheet.h"

#define CELLS_IN_BLOCK 1024

/* Each is there once for all that is worded alike. */
typedef struct
{
  FitExportCell cell;
  FitValue *value;
  FitValueSpec spec; /* with choices of its own, and only where they have labels */
  const FitUnit *unit;
  const FitColumnEntry
      *awaited; /* the entry whose column, and so unit, is not known yet; or NULL */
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

struct FitExportRows
{
  FitAllFields *columns;
  FitOutputSheet *sheet;
  FitUnitSystem units;
  GPtrArray *blocks; /* of Cell, which never move */
  guint n_cells;
  GArray *entries;
  GArray *runs;         /* of each row: its attributes', each section's, and its facts' places' */
  GArray *row_ends;     /* guint, in the runs */
  FitForm *last_form;   /* keeps its sections from being freed, and their addresses reused */
  guint last_start;     /* of its runs */
  GHashTable *distinct; /* a set of Cell */
  GHashTable *fixed;    /* Cell by text */
  const FitExportCell **row;
  Cell empty[FIT_N_LOOKS];
};

static guint
hash_cell (gconstpointer data)
{
  const Cell *cell = data;
  guint hash = g_direct_hash (cell->spec.type) + g_direct_hash (cell->awaited);

  for (guint i = 0; i < cell->value->n_items; i++)
    {
      const FitScalar *item = &cell->value->items[i];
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

static gboolean
read_alike (gconstpointer first, gconstpointer second)
{
  const Cell *a = first;
  const Cell *b = second;

  return a->spec.kind == b->spec.kind && a->spec.type == b->spec.type &&
         a->spec.second_type == b->spec.second_type && a->spec.is_period == b->spec.is_period &&
         a->spec.concept_name == b->spec.concept_name && a->unit == b->unit &&
         a->awaited == b->awaited && a->cell.output.look == b->cell.output.look &&
         values_are_same (a->value, b->value) && fit_value_equal (a->spec.choices, b->spec.choices);
}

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
  self->distinct = g_hash_table_new (hash_cell, read_alike);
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
  for (guint i = 0; i < self->n_cells; i++)
    {
      fit_value_free (get_cell (self, i)->value);
      fit_value_free ((FitValue *) get_cell (self, i)->spec.choices);
    }
  g_free (self->row);
  g_hash_table_unref (self->fixed);
  g_hash_table_unref (self->distinct);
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

static const FitUnit *
get_unit (const FitExportRows *self, const FitColumnEntry *column)
{
  return fit_export_sheet_get_unit (&column->field->spec, self->units);
}

static void
word (FitExportRows *self, Cell *cell, const FitUnit *unit)
{
  g_autofree char *text =
      fit_export_sheet_format_cell (&(FitField){ .spec = cell->spec, .value = cell->value }, unit,
                                    self->units, &cell->cell.output.kind);

  set_text (self, &cell->cell, text, cell->value);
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

static Cell *
obtain_cell (FitExportRows *self, const FitColumnEntry *column, const FitField *field)
{
  Cell wanted;
  Cell *cell;

  if (field->value == NULL || field->sort == FIT_FIELD_ROOM)
    return &self->empty[get_look (field)];
  wanted = (Cell){ self->empty[get_look (field)].cell, field->value, field->spec,
                   column->field != NULL ? get_unit (self, column) : NULL,
                   column->field != NULL ? NULL : column };
  if (wanted.spec.choices == NULL || wanted.spec.concept_name == NULL)
    {
      wanted.spec.choices = NULL;
      wanted.spec.concept_name = NULL;
    }
  cell = g_hash_table_lookup (self->distinct, &wanted);
  if (cell != NULL)
    return cell;

  cell = add_cell (self, wanted.cell.output.look);
  *cell = wanted;
  cell->value = fit_value_share (wanted.value);
  cell->spec.choices = fit_value_share (wanted.spec.choices);
  g_hash_table_add (self->distinct, cell);
  if (cell->awaited == NULL)
    word (self, cell, cell->unit);
  return cell;
}

static void
end_run (FitExportRows *self, guint start)
{
  Run run = { start, self->entries->len };

  g_array_append_val (self->runs, run);
}

/* @last are the fields that stood here in the row before, or NULL, and @index that of their run. */
static void
add_fields (FitExportRows *self, const char *set_name, const GPtrArray *fields,
            const GPtrArray *last, guint index)
{
  Run last_run =
      last != NULL ? g_array_index (self->runs, Run, self->last_start + index) : (Run){ 0 };
  guint start = self->entries->len;
  Entry *entries;

  if (last == fields)
    {
      g_array_append_val (self->runs, last_run);
      return;
    }
  fit_all_fields_begin_set (self->columns, set_name);
  entries = (Entry *) g_array_set_size (self->entries, start + fields->len)->data;
  for (guint i = 0; i < fields->len; i++)
    {
      Entry *entry = &entries[start + i];

      if (last != NULL && i < last->len && last->pdata[i] == fields->pdata[i])
        {
          *entry = entries[last_run.start + i];
          continue;
        }
      entry->column = fit_all_fields_add (self->columns, fields->pdata[i]);
      entry->cell = obtain_cell (self, entry->column, fields->pdata[i]);
    }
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
          Entry entry = { fit_all_fields_obtain (self->columns, place) };

          if (g_str_equal (place->key, field->key))
            continue;
          entry.cell = obtain_cell (self, entry.column, place);
          g_array_append_val (self->entries, entry);
        }
    }
  end_run (self, start);
}

void
fit_export_rows_add (FitExportRows *self, FitForm *form)
{
  g_autoptr (FitForm) last = g_steal_pointer (&self->last_form);
  guint start = self->runs->len;

  add_fields (self, "", form->attributes, last != NULL ? last->attributes : NULL, 0);
  for (guint i = 0; i < form->sections->len; i++)
    {
      const FitSection *section = form->sections->pdata[i];
      const FitSection *before =
          last != NULL && i < last->sections->len ? last->sections->pdata[i] : NULL;

      add_fields (self, section->name, section->fields, before != NULL ? before->fields : NULL,
                  i + 1);
    }
  add_places (self, form->joined);
  g_array_append_val (self->row_ends, self->runs->len);
  self->last_form = form;
  self->last_start = start;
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

          if (entry->cell->awaited != NULL && entry->column->field != NULL &&
              entry->cell->cell.output.text == NULL)
            word (self, entry->cell, get_unit (self, entry->column));
          self->row[entry->column->number] = &entry->cell->cell;
        }
    }
  return self->row;
}

const FitExportCell *
fit_export_rows_obtain_fixed (FitExportRows *self, const char *text)
{
  g_autofree char *fitting = NULL;
  Cell *cell;

  if (text == NULL)
    return &self->empty[FIT_LOOK_FIXED].cell;
  cell = g_hash_table_lookup (self->fixed, text);
  if (cell != NULL)
    return &cell->cell;
  fitting = fit_export_sheet_cut_text (text);
  cell = add_cell (self, FIT_LOOK_FIXED);
  set_text (self, &cell->cell, fitting, NULL);
  g_hash_table_insert (self->fixed, (gpointer) cell->cell.output.text, cell);
  return &cell->cell;
}
