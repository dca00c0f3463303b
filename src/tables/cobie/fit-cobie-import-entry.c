/* Reading the cells of a row that is about a terminal, and listing what comes of them. */

#include "tables/cobie/fit-cobie-import-private.h"

#include <math.h>
#include <string.h>

#include "ifc/fit-fillers.h"
#include "tables/import/fit-cell-reader.h"

/* An export has ten digits. */
#define TOLERANCE 1e-9

FitImportEntry *
fit_cobie_entry_log (const FitCobieEntry *self, FitImportKind kind, const char *column,
                     const char *label, const char *message)
{
  const FitHeading *heading = fit_cobie_table_get_heading (self->table, column);

  return fit_import_log_add (self->import->importer->log, kind,
                             &(FitImportPlace){ self->table->block.sheet, self->cells->number,
                                                heading->column,
                                                fit_terminal_get_title (self->terminal),
                                                label != NULL ? label : heading->label },
                             message);
}

gboolean
fit_cobie_entry_read (const FitCobieEntry *self, const char *column, const FitCell *cell,
                      const char *unit, const FitValueSpec *spec, FitValue **value, GError **error)
{
  FitHeading heading = *fit_cobie_table_get_heading (self->table, column);

  heading.unit = (char *) unit;
  return fit_cell_read (&heading, cell, fit_cell_get_text (cell, spec), spec, value, error);
}

const FitCell *
fit_cobie_entry_find_cell (const FitCobieEntry *self, const char *column)
{
  const FitCell *cell = fit_cobie_table_find_cell (self->table, self->cells, column);
  g_autoptr (FitValue) value = NULL;
  g_autoptr (GError) error = NULL;

  if (cell == NULL || (cell->kind != FIT_CELL_ERROR && cell->kind != FIT_CELL_UNCALCULATED))
    return cell;
  if (!fit_cobie_entry_read (self, column, cell, NULL,
                             &(FitValueSpec){ FIT_VALUE_SINGLE, fit_data_type_find ("IfcText") },
                             &value, &error))
    fit_cobie_entry_log (self, FIT_IMPORT_REJECTED, column, NULL, error->message);
  return NULL;
}

const char *
fit_cobie_entry_get_text (const FitCobieEntry *self, const char *column)
{
  return fit_cobie_table_get_text (self->table, self->cells, column);
}

void
fit_cobie_entry_set (const FitCobieEntry *self, const char *column, const FitField *field,
                     const FitValue *value)
{
  FitHeading heading = *fit_cobie_table_get_heading (self->table, column);

  heading.field = field;
  if (value != NULL && !fit_value_equal (value, field->value))
    fit_import_row_set (self->import->importer,
                        &(FitImportRow){ &self->table->block, self->cells, self->terminal },
                        &heading, value);
}

/* COBie's tools write the last day of 1900, and others the day that they count from. */
static gboolean
is_no_date (const char *text)
{
  static const char *const days[] = { "1900-12-31", "1900-01-01", "1900-01-00", "1899-12-30",
                                      "1899-12-31", "0001-01-01", "0000-00-00", "1970-01-01",
                                      "12/31/1900", "31/12/1900", "31.12.1900" };

  for (gsize i = 0; i < G_N_ELEMENTS (days); i++)
    if (g_str_has_prefix (text, days[i]) && strchr ("T ", text[strlen (days[i])]) != NULL)
      return TRUE;
  return FALSE;
}

gboolean
fit_cobie_import_is_placeholder (const FitCell *cell, const FitField *field)
{
  g_autoptr (FitValue) value = fit_value_new_label (cell->text);
  g_autoptr (FitNames) names =
      field != NULL ? fit_names_obtain (field->set_name, (const char *const *) field->path) : NULL;
  gboolean takes_words = field != NULL && field->spec.choices != NULL;

  return is_no_date (cell->text) ||
         (names != NULL && !takes_words && fit_fillers_include (value, names));
}

/* As a spreadsheet may save it again: composed, and with other spaces and line ends. */
static char *
respell (const char *text)
{
  g_autofree char *normal = g_utf8_normalize (text, -1, G_NORMALIZE_DEFAULT_COMPOSE);
  GString *out = g_string_new (NULL);
  gboolean has_gap = FALSE;

  for (const char *at = normal != NULL ? normal : ""; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);
      gboolean is_gap = g_unichar_isspace (c) || g_unichar_iscntrl (c);

      if (!is_gap)
        g_string_append_unichar (has_gap && out->len > 0 ? g_string_append_c (out, ' ') : out, c);
      has_gap = is_gap;
    }
  return g_string_free (out, FALSE);
}

static gboolean
read_number (const char *text, double *number)
{
  return fit_cobie_cells_read_plain_number (&(FitScalar){ .text = (char *) text }, number);
}

gboolean
fit_cobie_import_says (const FitCell *cell, const char *text)
{
  g_autofree char *own = NULL;
  g_autofree char *other = NULL;
  double first;
  double second;

  if (text == NULL || g_str_equal (cell->shown, text) || g_str_equal (cell->text, text))
    return text != NULL;
  /* Whole numbers may be serial numbers, in which every digit counts. */
  if (cell->kind == FIT_CELL_NUMBER && read_number (cell->text, &first) &&
      read_number (text, &second))
    return first == second ||
           (first != floor (first) && fabs (first - second) <= TOLERANCE * fabs (first));
  own = respell (cell->shown);
  other = respell (text);
  return g_str_equal (own, other);
}

FitField *
fit_cobie_import_new_field (const char *set_name, const char *name, const char *type)
{
  return fit_field_new (FIT_FIELD_PROPERTY, set_name, (const char *[]){ name, NULL },
                        &(FitValueSpec){ FIT_VALUE_SINGLE, fit_data_type_find (type) });
}
