#include "tables/export/fit-export-sheet.h"

#include <math.h>
#include <string.h>

#include "base/fit-progress.h"
#include "schema/fit-date.h"
#include "schema/fit-number.h"
#include "schema/fit-value-notation.h"
#include "tables/export/fit-export-rows.h"
#include "tables/sheet/fit-column-keys.h"

/* A spreadsheet counts characters in UTF-16, where some take two. */
#define MAX_TEXT_LENGTH (FIT_MAX_CELL_LENGTH / 2)
#define SPREADSHEET_DIGITS 15
#define MEASURE_DIGITS 10
/* The id and the name */
#define N_FROZEN_COLUMNS 2

/* Where a column's cells come from. */
typedef struct
{
  const FitColumnEntry *entry; /* NULL for a fact about the terminal */
  const char *(*get_fact) (const FitTerminal *terminal);
  FitDocument *systems_of;  /* instead of a fact, in the column of systems */
  FitCellFingerprint print; /* only its column */
} Source;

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
  return fit_terminal_get_room (terminal) != NULL ? fit_terminal_get_room_title (terminal) : NULL;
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
fit_export_sheet_get_unit (const FitValueSpec *spec, FitUnitSystem units)
{
  if (spec->is_period || spec->kind == FIT_VALUE_TABLE)
    return NULL;
  return fit_notation_get_unit (&(FitNotation){ .units = units }, spec->type);
}

char *
fit_export_sheet_cut_text (const char *text)
{
  if (text == NULL)
    return NULL;
  return g_utf8_strlen (text, -1) > MAX_TEXT_LENGTH ? g_utf8_substring (text, 0, MAX_TEXT_LENGTH)
                                                    : g_strdup (text);
}

FitValue *
fit_export_sheet_round (const FitValueSpec *spec, const FitValue *exact, FitUnitSystem units)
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

char *
fit_export_sheet_format_cell (const FitField *field, const FitUnit *unit, FitUnitSystem units,
                              FitCellKind *kind)
{
  g_autoptr (FitValue) value = fit_export_sheet_round (&field->spec, field->value, units);
  FitNotation notation = {
    .units = units,
    .unit_is_named = unit != NULL && unit == fit_export_sheet_get_unit (&field->spec, units),
  };
  g_autofree char *text = fit_value_format (&field->spec, value, &notation);
  const FitDataType *type = value != NULL && value->n_items == 1 ? value->items[0].type : NULL;
  const char *rest = "";
  double number;
  GDate date;

  if (type != NULL && fit_data_type_is_numeric (type) &&
      fit_number_read (text, NULL, &number, &rest) == FIT_NUMBER_READ && *rest == '\0' &&
      isfinite (number))
    {
      *kind = FIT_CELL_NUMBER;
      return fit_number_format (fit_scale_from_si (FIT_SCALE_SI, number, SPREADSHEET_DIGITS), NULL);
    }
  *kind = type != NULL && type->form == FIT_FORM_DATE && fit_date_from_iso (text, &date)
              ? FIT_CELL_DATE
              : FIT_CELL_TEXT;
  return value != NULL ? fit_export_sheet_cut_text (text) : NULL;
}

static FitCellKind
get_column_kind (const FitValueSpec *spec)
{
  if (spec->is_period || spec->kind == FIT_VALUE_BOUNDED || spec->kind == FIT_VALUE_TABLE)
    return FIT_CELL_TEXT;
  if (spec->type->form == FIT_FORM_DATE)
    return FIT_CELL_DATE;
  return fit_data_type_is_numeric (spec->type) ? FIT_CELL_NUMBER : FIT_CELL_TEXT;
}

static void
list_choices (const FitValueSpec *spec, FitUnitSystem units, GPtrArray *labels)
{
  const FitNotation notation = { .units = units, .unit_is_named = TRUE };

  for (guint i = 0; spec->choices != NULL && i < spec->choices->n_items; i++)
    g_ptr_array_add (labels, fit_value_format_scalar (spec, &spec->choices->items[i], &notation));
  for (int i = 1; spec->choices == NULL && spec->type->form == FIT_FORM_BOOLEAN && i >= 0; i--)
    g_ptr_array_add (labels,
                     fit_value_format_scalar (spec, &(FitScalar){ spec->type, i }, &notation));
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

static FitOutputColumn *
add_column (FitOutputSheet *sheet, GArray *sources, const char *label, const char *key,
            Source source)
{
  fit_cell_fingerprint_set_column (&source.print, key);
  g_array_append_val (sources, source);
  return fit_output_sheet_add_column (sheet, label, key);
}

/* Gives the Source of each column but the last. */
static GArray *
add_columns (FitOutputSheet *sheet, FitDocument *document, FitAllFields *all, FitUnitSystem units)
{
  g_autoptr (GPtrArray) fields = fit_all_fields_finish (all, fit_document_get_version (document));
  g_autoptr (GHashTable) shared = find_shared_names (fields);
  GArray *sources = g_array_new (FALSE, FALSE, sizeof (Source));
  const char *set_name = NULL;

  add_column (sheet, sources, FIT_KEY_ID, FIT_KEY_ID, (Source){ 0 });
  for (guint i = 0; i < fields->len; i++)
    {
      const FitField *field = fields->pdata[i];
      const FitUnit *unit = fit_export_sheet_get_unit (&field->spec, units);
      g_autofree char *name = fit_field_get_lookup_name (field);
      g_autofree char *exact =
          g_hash_table_contains (shared, name) ? fit_field_get_exact_name (field) : NULL;
      FitOutputColumn *column =
          add_column (sheet, sources, fit_field_get_label (field, NULL),
                      exact != NULL ? exact : name, (Source){ fit_all_fields_obtain (all, field) });

      column->unit = unit != NULL ? unit->symbol : NULL;
      column->kind = get_column_kind (&field->spec);
      column->starts_group = g_strcmp0 (field->set_name, set_name) != 0;
      list_choices (&field->spec, units, column->choices);
      set_name = field->set_name;
      for (gsize f = 0; i == 0 && f < G_N_ELEMENTS (facts); f++)
        add_column (sheet, sources, _ (facts[f].label), facts[f].key,
                    (Source){ .get_fact = facts[f].get });
      if (i == 0 && fit_document_has_systems (document))
        add_column (sheet, sources, _ ("Systems"), FIT_KEY_PREFIX "systems",
                    (Source){ .systems_of = document });
    }
  /* Translators: the heading of a column of codes by which an import tells what was edited. */
  fit_output_sheet_add_column (sheet, _ ("Fingerprint"), FIT_KEY_FINGERPRINT)->is_hidden = TRUE;
  return sources;
}

static const FitExportCell *
get_fixed_cell (FitExportRows *rows, const Source *source, FitTerminal *terminal)
{
  g_autofree char *systems = NULL;

  if (source->systems_of == NULL)
    return fit_export_rows_obtain_fixed (rows, source->get_fact (terminal));
  systems = fit_document_dup_systems (source->systems_of, terminal);
  return fit_export_rows_obtain_fixed (rows, *systems != '\0' ? systems : NULL);
}

static void
add_row (FitOutputSheet *sheet, const GArray *sources, FitExportRows *rows, FitTerminal *terminal,
         gboolean is_csv)
{
  const FitExportCell *const *of_fields = fit_export_rows_get (rows, sheet->n_rows);
  FitOutputCell *cells = fit_output_sheet_add_row (sheet, terminal->role == FIT_ROLE_TYPE);
  g_autofree FitCellFingerprint *prints = g_new (FitCellFingerprint, sources->len);
  FitRowFingerprint row = { is_csv, prints };
  g_autofree char *id = fit_export_sheet_cut_text (terminal->key);
  g_autofree char *fingerprint = NULL;

  fit_output_sheet_set_cell (sheet, 0, (FitOutputCell){ FIT_CELL_TEXT, FIT_LOOK_FIXED, id });
  for (guint i = 1; i < sources->len; i++)
    {
      const Source *source = &g_array_index (sources, Source, i);
      const FitExportCell *cell = source->entry != NULL ? of_fields[source->entry->number]
                                                        : get_fixed_cell (rows, source, terminal);

      cells[i] = cell->output;
      if (cell->output.text == NULL)
        continue;
      prints[row.n_cells] = cell->print;
      memcpy (prints[row.n_cells++].column, source->print.column, sizeof prints->column);
    }
  fingerprint = fit_row_fingerprint_format (&row, terminal->key);
  fit_output_sheet_set_cell (sheet, sources->len,
                             (FitOutputCell){ FIT_CELL_TEXT, FIT_LOOK_FIXED, fingerprint });
}

FitOutputSheet *
fit_export_sheet_new (FitDocument *document, const char *title, GPtrArray *terminals,
                      FitUnitSystem units, gboolean is_csv, GCancellable *cancellable,
                      GError **error)
{
  g_autoptr (FitOutputSheet) sheet = fit_output_sheet_new (title);
  g_autoptr (FitAllFields) fields = fit_all_fields_new ();
  g_autoptr (FitExportRows) rows = fit_export_rows_new (fields, sheet, units);
  g_autoptr (GArray) sources = NULL;

  for (guint i = 0; i < terminals->len; i++)
    {
      if (!fit_progress_report (cancellable, i, terminals->len, error))
        return NULL;
      fit_export_rows_add (rows, fit_form_new (document, terminals->pdata[i]));
    }
  sheet->n_frozen_columns = N_FROZEN_COLUMNS;
  sources = add_columns (sheet, document, fields, units);
  for (guint i = 0; i < terminals->len; i++)
    {
      if (!fit_progress_report (cancellable, 1, 1, error))
        return NULL;
      add_row (sheet, sources, rows, terminals->pdata[i], is_csv);
    }
  return g_steal_pointer (&sheet);
}
