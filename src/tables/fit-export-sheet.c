#include "tables/fit-export-sheet.h"

#include <math.h>
#include <string.h>

#include "base/fit-progress.h"
#include "base/fit-text.h"
#include "model/form/fit-all-fields.h"
#include "model/form/fit-form.h"
#include "schema/fit-date.h"
#include "schema/fit-notation.h"
#include "schema/fit-number.h"
#include "tables/fit-fingerprint.h"

/* A spreadsheet counts characters in UTF-16, where some take two. */
#define MAX_TEXT_LENGTH (FIT_MAX_CELL_LENGTH / 2)
#define SPREADSHEET_DIGITS 15
#define MEASURE_DIGITS 10
#define TEXT_CHUNK_SIZE 65536

/* What a column had in the row before. */
typedef struct
{
  const FitField *field; /* may be NULL */
  FitCellPrint print;
} Above;

static const char *
get_role (const FitTerminal *terminal)
{
  if (terminal->role == FIT_ROLE_CANDIDATE)
    /* Translators: in a spreadsheet, an element without a type that may be a terminal. */
    return C_ ("what a row is", "Candidate");
  return terminal->role == FIT_ROLE_TYPE ? C_ ("what a row is", "Type")
                                         : C_ ("what a row is", "Installed");
}

static const char *
get_type (const FitTerminal *terminal)
{
  if (terminal->role == FIT_ROLE_TYPE)
    return terminal->name;
  return terminal->type != NULL ? terminal->type->name : NULL;
}

static const char *
get_storey (const FitTerminal *terminal)
{
  return terminal->storey != NULL ? terminal->storey->title : NULL;
}

static const char *
get_room (const FitTerminal *terminal)
{
  return terminal->space != NULL ? terminal->space->title : NULL;
}

/* The columns that say which terminal a row is about. They follow its id and name. */
static const struct
{
  const char *key;
  const char *label;
  const char *(*get) (const FitTerminal *terminal);
} facts[] = {
  /* Translators: the heading of a column that says "Type" or "Installed". */
  { FIT_KEY_PREFIX "role", N_ ("Role"), get_role },
  { FIT_KEY_PREFIX "type", N_ ("Type"), get_type },
  { FIT_KEY_PREFIX "storey", N_ ("Storey"), get_storey },
  { FIT_KEY_PREFIX "room", N_ ("Room"), get_room },
};

const FitUnit *
fit_export_get_unit (const FitValueSpec *spec, FitUnitSystem units)
{
  if (spec->is_period || spec->kind == FIT_VALUE_TABLE)
    return NULL;
  return fit_notation_get_unit (&(FitNotation){ .units = units }, spec->type);
}

static char *
copy_text (const char *text)
{
  if (text == NULL)
    return NULL;
  return g_utf8_strlen (text, -1) > MAX_TEXT_LENGTH ? g_utf8_substring (text, 0, MAX_TEXT_LENGTH)
                                                    : g_strdup (text);
}

FitValue *
fit_export_round (const FitValueSpec *spec, const FitValue *exact, FitUnitSystem units)
{
  FitValue *value = fit_value_copy (exact);

  for (guint i = 0; value != NULL && !spec->is_period && i < value->n_items; i++)
    {
      FitScalar *item = &value->items[i];
      const FitUnit *unit = fit_notation_get_unit (&(FitNotation){ .units = units }, item->type);
      double shown =
          unit != NULL ? fit_scale_from_si (unit->scale, item->number, MEASURE_DIGITS) : 0;

      if (unit != NULL && isfinite (shown))
        item->number = fit_scale_to_si (unit->scale, shown);
    }
  return value;
}

FitExportCell
fit_export_cell_make (const FitField *field, const FitUnit *unit, FitUnitSystem units)
{
  g_autoptr (FitValue) value = fit_export_round (&field->spec, field->value, units);
  FitNotation notation = {
    .units = units,
    .unit_is_named = unit != NULL && unit == fit_export_get_unit (&field->spec, units),
  };
  FitExportCell cell = { FIT_CELL_TEXT, FIT_LOOK_OWN, NULL };
  g_autofree char *text = fit_value_format (&field->spec, value, &notation);
  const FitDataType *type = value != NULL && value->n_items == 1 ? value->items[0].type : NULL;
  const char *rest = "";
  double number;
  GDate date;

  if (field->is_read_only)
    cell.look = FIT_LOOK_FIXED;
  else if (field->irregularities & FIT_IRREGULAR_VALUE)
    cell.look = FIT_LOOK_IRREGULAR;
  else if (field->origin == FIT_ORIGIN_TYPE)
    cell.look = FIT_LOOK_INHERITED;

  if (type != NULL && fit_data_type_is_numeric (type) &&
      fit_number_read (text, NULL, &number, &rest) == FIT_NUMBER_READ && *rest == '\0' &&
      isfinite (number))
    {
      cell.kind = FIT_CELL_NUMBER;
      cell.text =
          fit_number_format (fit_scale_from_si (FIT_SCALE_SI, number, SPREADSHEET_DIGITS), NULL);
    }
  else if (value != NULL)
    cell.text = copy_text (text);
  if (type != NULL && type->form == FIT_FORM_DATE && fit_date_from_iso (text, &date))
    cell.kind = FIT_CELL_DATE;
  return cell;
}

static void
column_free (gpointer data)
{
  FitExportColumn *column = data;

  g_clear_pointer (&column->field, fit_field_free);
  g_free (column->label);
  g_free (column->key);
  g_free (column);
}

static FitExportColumn *
add_column (FitExportSheet *self, const char *key, const char *label)
{
  FitExportColumn *column = g_new0 (FitExportColumn, 1);

  column->key = g_strdup (key);
  column->label = fit_text_printable (label);
  g_ptr_array_add (self->columns, column);
  return column;
}

/* The full names that dots make several of @fields have. */
static GHashTable *
find_shared_names (const GPtrArray *fields)
{
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  GHashTable *shared = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < fields->len; i++)
    if (!g_hash_table_add (seen, fit_field_get_full_name (fields->pdata[i])))
      g_hash_table_add (shared, fit_field_get_full_name (fields->pdata[i]));
  return shared;
}

static void
add_columns (FitExportSheet *self, const GPtrArray *fields, FitUnitSystem units)
{
  g_autoptr (GHashTable) shared = find_shared_names (fields);

  add_column (self, FIT_KEY_ID, FIT_KEY_ID);
  for (guint i = 0; i < fields->len; i++)
    {
      const FitField *field = fields->pdata[i];
      g_autofree char *name = fit_field_get_full_name (field);
      g_autofree char *exact =
          g_hash_table_contains (shared, name) ? fit_field_get_exact_name (field) : NULL;
      FitExportColumn *column =
          add_column (self, exact != NULL ? exact : name, fit_field_get_label (field, NULL));

      column->field = fit_field_copy (field);
      column->unit = fit_export_get_unit (&field->spec, units);
      for (gsize f = 0; i == 0 && f < G_N_ELEMENTS (facts); f++)
        add_column (self, facts[f].key, _ (facts[f].label));
    }
  /* Translators: the heading of a column of codes by which an import tells what was edited. */
  add_column (self, FIT_KEY_FINGERPRINT, _ ("Fingerprint"));
}

static FitExportCell
make_fact (const FitTerminal *terminal, const char *key)
{
  const char *text = terminal->key;

  for (gsize i = 0; i < G_N_ELEMENTS (facts); i++)
    if (g_str_equal (facts[i].key, key))
      text = facts[i].get (terminal);
  return (FitExportCell){ FIT_CELL_TEXT, FIT_LOOK_FIXED, copy_text (text) };
}

/* fit_value_identical() lets numbers differ by noise, which a cell may show. */
static gboolean
has_same_digits (const FitValue *a, const FitValue *b)
{
  if (a == NULL || b == NULL || a->n_items != b->n_items)
    return a == b;
  for (guint i = 0; i < a->n_items; i++)
    if (a->items[i].number != b->items[i].number)
      return FALSE;
  return fit_value_identical (a, b);
}

/* Most of a row is inherited, and so the same as the row before. */
static gboolean
is_alike (const FitField *field, const FitField *above)
{
  return above != NULL && field->definition == above->definition &&
         field->origin == above->origin && field->is_read_only == above->is_read_only &&
         field->irregularities == above->irregularities && field->spec.kind == above->spec.kind &&
         field->spec.type == above->spec.type &&
         field->spec.second_type == above->spec.second_type &&
         field->spec.is_period == above->spec.is_period &&
         has_same_digits (field->value, above->value) &&
         (field->spec.choices == above->spec.choices ||
          fit_value_identical (field->spec.choices, above->spec.choices));
}

static FitExportCell
keep_text (FitExportSheet *self, FitExportCell cell)
{
  g_autofree char *text = cell.text;

  cell.text = text != NULL ? g_string_chunk_insert (self->texts, text) : NULL;
  return cell;
}

static FitExportCell
make_cell (FitExportSheet *self, guint index, const FitForm *form, const FitField *field,
           Above *above, FitUnitSystem units)
{
  const FitExportColumn *column = self->columns->pdata[index];
  FitExportCell cell = { FIT_CELL_TEXT, FIT_LOOK_FIXED, NULL };
  gboolean is_repeated = field != NULL && is_alike (field, above->field);

  above->field = field;
  if (is_repeated)
    return g_array_index (self->cells, FitExportCell, self->cells->len - self->columns->len);
  if (column->field == NULL)
    cell = make_fact (form->terminal, column->key);
  else if (field != NULL)
    cell = fit_export_cell_make (field, column->unit, units);
  if (cell.text != NULL)
    above->print = fit_cell_print_make (column->key, cell.kind, cell.text,
                                        field != NULL ? field->value : NULL);
  return keep_text (self, cell);
}

static void
add_row (FitExportSheet *self, const FitForm *form, Above *above, FitUnitSystem units,
         gboolean is_csv)
{
  g_autoptr (GHashTable) fields = fit_form_index (form);
  g_autoptr (GArray) prints = g_array_new (FALSE, FALSE, sizeof (FitCellPrint));
  FitExportCell cell;

  for (guint i = 0; i + 1 < self->columns->len; i++)
    {
      const FitExportColumn *column = self->columns->pdata[i];
      const FitField *field =
          column->field != NULL ? g_hash_table_lookup (fields, column->field->key) : NULL;

      cell = make_cell (self, i, form, field, &above[i], units);
      g_array_append_val (self->cells, cell);
      if (i > 0 && cell.text != NULL)
        g_array_append_val (prints, above[i].print);
    }
  cell = (FitExportCell){
    FIT_CELL_TEXT, FIT_LOOK_FIXED,
    fit_fingerprint_format (&(FitFingerprint){ is_csv, (FitCellPrint *) prints->data, prints->len },
                            form->terminal->key)
  };
  cell = keep_text (self, cell);
  g_array_append_val (self->cells, cell);
}

FitExportSheet *
fit_export_sheet_new (FitDocument *document, const char *title, GPtrArray *terminals,
                      FitUnitSystem units, gboolean is_csv, GCancellable *cancellable,
                      GError **error)
{
  g_autoptr (GPtrArray) fields = fit_list_columns (document, terminals, cancellable, error);
  g_autoptr (FitExportSheet) self = NULL;
  g_autoptr (FitForm) form_above = NULL;
  g_autofree Above *above = NULL;

  if (fields == NULL)
    return NULL;
  self = g_new (FitExportSheet, 1);
  *self = (FitExportSheet){ g_strdup (title), g_ptr_array_new_with_free_func (column_free),
                            g_ptr_array_ref (terminals),
                            g_array_new (FALSE, FALSE, sizeof (FitExportCell)),
                            g_string_chunk_new (TEXT_CHUNK_SIZE) };
  add_columns (self, fields, units);
  above = g_new0 (Above, self->columns->len);
  for (guint i = 0; i < terminals->len; i++)
    {
      g_autoptr (FitForm) form = fit_form_new (document, terminals->pdata[i]);

      if (!fit_progress_report (cancellable, 1, 1, error))
        return NULL;
      add_row (self, form, above, units, is_csv);
      g_clear_pointer (&form_above, fit_form_free);
      form_above = g_steal_pointer (&form);
    }
  return g_steal_pointer (&self);
}

void
fit_export_sheet_free (FitExportSheet *self)
{
  g_array_unref (self->cells);
  g_string_chunk_free (self->texts);
  g_ptr_array_unref (self->terminals);
  g_ptr_array_unref (self->columns);
  g_free (self->title);
  g_free (self);
}

const FitExportCell *
fit_export_sheet_get_cell (const FitExportSheet *self, guint row, guint column)
{
  return &g_array_index (self->cells, FitExportCell, (gsize) row * self->columns->len + column);
}
