/* The columns of Type and Component that show a field. */

#include "tables/cobie/fit-cobie-import-private.h"

#include <math.h>
#include <string.h>

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "model/form/fit-fact.h"
#include "schema/fit-number.h"
#include "schema/fit-period.h"
#include "schema/fit-value-conform.h"
#include "tables/cobie/fit-cobie-party.h"

#define DIGITS 10
#define TOLERANCE 1e-8
#define MAX_LABEL_LENGTH 255

/* A filled cell, and what an export of the model has in its place. */
typedef struct
{
  const FitCobieEntry *entry;
  const FitCobieColumn *column;
  const FitCell *cell;
  const FitCobieCell *exported;
} Cell;

/* Each leaves @value NULL if the model has it already. */
typedef gboolean (*Reader) (const Cell *self, const FitField *field, FitValue **value,
                            GError **error);

static gboolean
read_as (const Cell *self, const char *unit, const FitValueSpec *spec, FitValue **value,
         GError **error)
{
  return fit_cobie_entry_read (self->entry, self->column->name, self->cell, unit, spec, value,
                               error);
}

static gboolean
is_same_name (const char *a, const char *b)
{
  g_autofree char *first = a != NULL ? fit_cobie_table_fold_name (a) : NULL;
  g_autofree char *second = b != NULL ? fit_cobie_table_fold_name (b) : NULL;

  return first != NULL && g_strcmp0 (first, second) == 0;
}

static gboolean
read_text (const Cell *self, const FitField *field, FitValue **value, GError **error)
{
  /* A column with a default has a list of words, which people write in any case. */
  if (fit_cobie_import_says (self->cell, self->exported->text) ||
      (self->column->default_text != NULL && is_same_name (self->cell->text, self->exported->text)))
    return TRUE;
  /* Templates have it in every column, as they do in those for numbers. */
  if (self->column->sheet == FIT_COBIE_TYPE && g_str_equal (self->cell->shown, "0"))
    return TRUE;
  return read_as (self, NULL, &field->spec, value, error);
}

/* COBie has an address where a model has a name. */
static gboolean
read_contact (const Cell *self, const FitField *field, FitValue **value, GError **error)
{
  const FitCobieImport *import = self->entry->import;
  const char *present = self->exported->text;
  const char *address = self->cell->shown;
  const FitSheetRow *contact = fit_cobie_index_find (import->contacts, address, NULL);
  const char *company =
      contact != NULL
          ? fit_cobie_table_get_text (import->tables[FIT_COBIE_CONTACT], contact, "Company")
          : NULL;
  gboolean wants_name = g_str_equal (field->key, fit_fact_get_key (FIT_FACT_MANUFACTURER)) &&
                        (present == NULL || !fit_cobie_party_is_address (present));

  if (is_same_name (present, address) || is_same_name (present, company))
    return TRUE;
  return fit_value_parse (&field->spec, wants_name && company != NULL ? company : address,
                          &(FitNotation){ .is_foreign = TRUE }, value, error);
}

static gboolean
read_date (const Cell *self, const FitField *field, FitValue **value, GError **error)
{
  return fit_cobie_import_says (self->cell, self->exported->text) ||
         read_as (self, NULL, &field->spec, value, error);
}

/* In SI. @unit is that of a bare number. */
static gboolean
read_amount (const Cell *self, const char *type, const char *unit, double *amount, GError **error)
{
  const FitValueSpec spec = { FIT_VALUE_SINGLE, fit_data_type_find (type) };
  g_autoptr (FitValue) value = NULL;

  if (!read_as (self, unit, &spec, &value, error))
    return FALSE;
  *amount = value != NULL && value->n_items > 0 ? value->items[0].number : 0;
  return TRUE;
}

/* Nothing is 0 long, lasts for 0 years or costs 0: that stands for n/a. */
static gboolean
is_news (const Cell *self, double number)
{
  return number != 0 &&
         (self->exported->kind != FIT_CELL_NUMBER ||
          fabs (number - g_ascii_strtod (self->exported->text, NULL)) > TOLERANCE * fabs (number));
}

/* For a field that has no unit, whether it holds a number or a text. */
static gboolean
give_plain (const FitField *field, double number, FitValue **value, GError **error)
{
  const FitNotation notation = { fit_language_find ("en"), .decimal_separator = '.' };
  g_autofree char *text =
      fit_number_format (fit_scale_from_si (FIT_SCALE_SI, number, DIGITS), NULL);

  return fit_value_parse (&field->spec, text, &notation, value, error);
}

/* One number is both limits of a range. */
static gboolean
give_measure (const FitField *field, const char *type, double amount, FitValue **value)
{
  const FitScalar item = { fit_data_type_find (type), amount, .is_converted = TRUE };
  gboolean is_range = field->spec.kind == FIT_VALUE_BOUNDED;
  g_autoptr (FitValue) measure = fit_value_new (is_range ? FIT_VALUE_BOUNDED : FIT_VALUE_SINGLE);

  for (int i = 0; i <= is_range; i++)
    fit_value_append (measure, &item);
  *value = fit_value_conform (measure, &field->spec);
  return *value != NULL;
}

static gboolean
read_number (const Cell *self, const FitField *field, FitValue **value, GError **error)
{
  double number;

  return fit_cobie_import_says (self->cell, self->exported->text) ||
         (read_amount (self, "IfcReal", NULL, &number, error) &&
          (!is_news (self, number) || give_plain (field, number, value, error)));
}

static gboolean
read_length (const Cell *self, const FitField *field, FitValue **value, GError **error)
{
  const FitCobieImport *import = self->entry->import;
  const FitUnit *unit =
      import->linear_units != NULL
          ? fit_quantity_find_unit (fit_quantity_find ("IfcLengthMeasure"), import->linear_units)
          : NULL;
  gboolean is_measure = field->spec.type->quantity != NULL;
  gboolean has_unit = is_measure && (field->irregularities & FIT_IRREGULAR_NO_UNIT) == 0;
  double length;
  double number;

  if (fit_cobie_import_says (self->cell, "0") ||
      ((unit == NULL || unit == import->own_length || !has_unit) &&
       fit_cobie_import_says (self->cell, self->exported->text)))
    return TRUE;
  if (unit == NULL && self->cell->kind == FIT_CELL_NUMBER)
    return fit_fail (error, FIT_ERROR_INVALID, "%s",
                     _ ("The length has no unit. Fill in LinearUnits on the sheet Facility, for "
                        "example with “millimeters”."));
  if (!read_amount (self, "IfcLengthMeasure", unit != NULL ? unit->symbol : NULL, &length, error))
    return FALSE;
  number = length / import->own_length->scale.factor;
  return !is_news (self, number) ||
         (is_measure && give_measure (field, "IfcLengthMeasure", length, value)) ||
         give_plain (field, number, value, error);
}

static const char *
find_duration_unit (const Cell *self)
{
  const GPtrArray *columns = fit_cobie_columns_get (self->column->sheet);

  for (guint i = self->column->index; i < columns->len; i++)
    {
      const char *name = ((FitCobieColumn *) columns->pdata[i])->name;
      const char *unit = fit_cobie_entry_get_text (self->entry, name);

      if (g_str_has_suffix (name, "DurationUnit"))
        return unit != NULL ? unit : ((FitCobieColumn *) columns->pdata[i])->default_text;
    }
  g_return_val_if_reached (NULL);
}

static gboolean
read_seconds (const Cell *self, double *seconds, GError **error)
{
  const char *name = find_duration_unit (self);
  gboolean is_quarter = g_ascii_strncasecmp (name, "quarter", strlen ("quarter")) == 0;
  const FitUnit *unit =
      fit_quantity_find_unit (fit_quantity_find ("IfcTimeMeasure"), is_quarter ? "month" : name);
  g_autofree char *shown = fit_text_excerpt (name);
  FitPeriod period;

  if (self->cell->kind == FIT_CELL_TEXT && fit_period_parse (self->cell->text, &period))
    {
      *seconds = fit_period_to_seconds (&period);
      return TRUE;
    }
  if (!read_amount (self, "IfcReal", NULL, seconds, error))
    return FALSE;
  if (unit != NULL)
    *seconds *= unit->scale.factor * (is_quarter ? 3 : 1);
  return unit != NULL || *seconds == 0 ||
         fit_fail (error, FIT_ERROR_INVALID,
                   _ ("The row’s unit of time is “%s”. Use year, month, week or day."), shown);
}

static gboolean
read_duration (const Cell *self, const FitField *field, FitValue **value, GError **error)
{
  gboolean has_unit = field->spec.is_period || field->spec.type->quantity != NULL ||
                      field->spec.type->form == FIT_FORM_DURATION;
  FitPeriod unit = { .years = 1 };
  double seconds;

  if (g_ascii_strcasecmp (find_duration_unit (self), "year") == 0 &&
      fit_cobie_import_says (self->cell, self->exported->text))
    return TRUE;
  if (!read_seconds (self, &seconds, error))
    return FALSE;
  if (!is_news (self, seconds / FIT_SECONDS_IN_YEAR) ||
      (has_unit && give_measure (field, "IfcTimeMeasure", seconds, value)))
    return TRUE;
  if (!fit_cobie_cells_find_period_unit (self->entry->form, field, &unit))
    unit = (FitPeriod){ .years = 1 };
  return give_plain (field, seconds / fit_period_to_seconds (&unit), value, error);
}

static const struct
{
  Reader read;
  const char *type; /* of a property that is made for it */
} forms[FIT_COBIE_FORM_ORIGIN + 1] = {
  [FIT_COBIE_FORM_TEXT] = { read_text, "IfcLabel" },
  [FIT_COBIE_FORM_NUMBER] = { read_number, "IfcReal" },
  [FIT_COBIE_FORM_LENGTH] = { read_length, "IfcLengthMeasure" },
  [FIT_COBIE_FORM_DATE] = { read_date, "IfcLabel" },
  [FIT_COBIE_FORM_DURATION] = { read_duration, "IfcReal" },
  [FIT_COBIE_FORM_CONTACT] = { read_contact, "IfcLabel" },
};

/* The property in COBie's own set. NULL if the column has none. */
static FitField *
make_own_field (const Cell *self)
{
  for (GStrv source = self->column->sources; *source != NULL; source++)
    {
      g_auto (GStrv) names = g_strsplit (*source, ".", 2);
      gboolean is_long = g_utf8_strlen (self->cell->shown, -1) > MAX_LABEL_LENGTH &&
                         self->column->form == FIT_COBIE_FORM_TEXT;

      if (names[1] != NULL)
        return fit_cobie_import_new_field (names[0], names[1],
                                           is_long ? "IfcText" : forms[self->column->form].type);
    }
  return NULL;
}

static gboolean
try_field (const Cell *self, const FitField *field, GError **error)
{
  g_autoptr (FitValue) value = NULL;

  if (!forms[self->column->form].read (self, field, &value, error))
    return FALSE;
  if (self->entry->limits != NULL && field == self->exported->field && !self->exported->is_whole &&
      field->value != NULL && field->value->kind == FIT_VALUE_BOUNDED)
    {
      FitCobieLimit limit = { *self->entry, self->column->name, field, g_steal_pointer (&value) };

      g_array_append_val (self->entry->limits, limit);
    }
  else
    fit_cobie_entry_set (self->entry, self->column->name, field, value);
  return TRUE;
}

static void
take_cell (const Cell *self)
{
  const FitField *field = self->exported->field;
  g_autoptr (FitField) own = NULL;
  g_autoptr (GError) error = NULL;

  if (field != NULL && field->sort == FIT_FIELD_CLASSIFICATION)
    {
      fit_cobie_entry_take_category (self->entry, self->exported->text);
      return;
    }
  if (field != NULL && try_field (self, field, &error))
    return;
  /* COBie takes any text where the standard has a list of choices. */
  if (field == NULL || (field->spec.choices != NULL && !fit_field_is_filled (field)))
    own = make_own_field (self);
  if (own != NULL)
    {
      g_clear_error (&error);
      try_field (self, own, &error);
    }
  if (error != NULL)
    fit_cobie_entry_log (self->entry, FIT_IMPORT_REJECTED, self->column->name, NULL,
                         error->message);
  else if (own == NULL)
    fit_cobie_entry_log (self->entry, FIT_IMPORT_NOTE, self->column->name, NULL,
                         _ ("This field is for another kind of terminal, or only for installed "
                            "ones."));
}

static gboolean
comes_from_occurrences (const Cell *self)
{
  const FitCobieCell *exported = self->exported;

  return self->entry->terminal->role == FIT_ROLE_TYPE && exported->text != NULL &&
         g_strcmp0 (exported->text, self->column->default_text) != 0 &&
         (exported->field == NULL || !fit_field_is_filled (exported->field));
}

static void take_columns (const FitCobieEntry *self, const GPtrArray *columns);

/* Where they hold the product's data, a value on the type would stay hidden behind theirs. */
static void
pass_on (const FitCobieEntry *type, const GPtrArray *columns)
{
  const FitImporter *importer = type->import->importer;
  const GPtrArray *occurrences = type->form->terminal->occurrences;

  for (guint i = 0; i < occurrences->len; i++)
    {
      FitTerminal *occurrence = occurrences->pdata[i];
      g_autoptr (FitForm) form = fit_form_new (importer->original, occurrence);

      take_columns (&(FitCobieEntry){ type->import, type->table, type->cells,
                                      fit_document_lookup (importer->document, occurrence->key),
                                      form },
                    columns);
    }
}

static void
take_columns (const FitCobieEntry *self, const GPtrArray *columns)
{
  g_autoptr (GArray) exported = fit_cobie_cells_read_row (
      self->import->importer->original, self->form, self->table->which, self->import->own_length);
  g_autoptr (GPtrArray) passed_on = g_ptr_array_new ();

  for (guint i = 0; i < columns->len; i++)
    {
      const FitCobieColumn *column = columns->pdata[i];
      Cell cell = { self, column, NULL, FIT_COBIE_CELL_AT (exported, column->index) };

      if (column->sources[0] != NULL && forms[column->form].read != NULL)
        cell.cell = fit_cobie_entry_find_cell (self, column->name);
      if (cell.cell == NULL || fit_cobie_import_is_placeholder (cell.cell, cell.exported->field))
        continue;
      if (self->in_columns != NULL && cell.exported->is_whole)
        g_hash_table_insert (self->in_columns, cell.exported->field, (gpointer) cell.cell);
      if (comes_from_occurrences (&cell))
        g_ptr_array_add (passed_on, (gpointer) column);
      else
        take_cell (&cell);
    }
  if (passed_on->len > 0)
    pass_on (self, passed_on);
}

void
fit_cobie_entry_take_columns (const FitCobieEntry *self)
{
  take_columns (self, fit_cobie_columns_get (self->table->which));
}
