#include "tables/cobie/fit-cobie-cells.h"

#include <math.h>
#include <string.h>

#include "base/fit-text.h"
#include "ifc/fit-file-units.h"
#include "ifc/fit-fillers.h"
#include "ifc/fit-ref-reader.h"
#include "schema/fit-number.h"
#include "schema/fit-period.h"

#define DIGITS 10
/* A spreadsheet counts characters in UTF-16, where some take two. */
#define MAX_TEXT_LENGTH (FIT_MAX_CELL_LENGTH / 2)

void
fit_cobie_cell_clear (FitCobieCell *self)
{
  g_clear_pointer (&self->text, g_free);
  self->kind = FIT_CELL_TEXT;
}

const FitUnit *
fit_cobie_cells_get_length_unit (FitDocument *document)
{
  static const char *const symbols[] = { "mm", "m", "in", "ft" };
  const FitQuantity *length = fit_quantity_find ("IfcLengthMeasure");
  FitScale scale;

  if (fit_file_units_find_first_scale (fit_document_get_records (document), length, &scale))
    for (gsize i = 0; i < G_N_ELEMENTS (symbols); i++)
      if (fabs (fit_quantity_find_unit (length, symbols[i])->scale.factor / scale.factor - 1) <
          1e-4)
        return fit_quantity_find_unit (length, symbols[i]);
  return fit_quantity_find_unit (length, symbols[0]);
}

char *
fit_cobie_cells_make_text (const char *text)
{
  g_autofree char *trimmed = text != NULL ? fit_text_trim (text) : NULL;

  if (trimmed == NULL || trimmed[strspn (trimmed, "-")] == '\0' ||
      fit_fillers_include_text (trimmed, FIT_COBIE_NO_VALUE))
    return NULL;
  if (strlen (trimmed) > MAX_TEXT_LENGTH && g_utf8_strlen (trimmed, -1) > MAX_TEXT_LENGTH)
    *g_utf8_offset_to_pointer (trimmed, MAX_TEXT_LENGTH) = '\0';
  return g_steal_pointer (&trimmed);
}

FitCobieCell
fit_cobie_cells_make_number (double number, const FitUnit *unit)
{
  double shown = unit != NULL ? fit_scale_from_si (unit->scale, number, DIGITS)
                              : fit_scale_from_si (FIT_SCALE_SI, number, DBL_DIG);

  return isfinite (shown) ? (FitCobieCell){ fit_number_format (shown, NULL), FIT_CELL_NUMBER }
                          : (FitCobieCell){ NULL };
}

gboolean
fit_cobie_cells_read_plain_number (const FitScalar *item, double *number)
{
  char *rest = NULL;

  *number = item->number;
  if (item->text == NULL)
    return fit_data_type_is_numeric (item->type) && item->type->quantity == NULL;
  *number = g_ascii_strtod (item->text, &rest);
  return rest > item->text && *rest == '\0' && isfinite (*number) &&
         strpbrk (item->text, "xX") == NULL;
}

FitCobieCell
fit_cobie_cells_make_amount (const FitScalar *item, const FitUnit *unit)
{
  double number;

  if (item->type == NULL)
    return (FitCobieCell){ NULL };
  if (fit_cobie_cells_read_plain_number (item, &number))
    return fit_cobie_cells_make_number (number, NULL);
  if (unit == NULL || item->type->quantity == NULL ||
      fit_quantity_find_unit (item->type->quantity, unit->symbol) == NULL)
    return (FitCobieCell){ NULL };
  return fit_cobie_cells_make_number (item->number, unit);
}

static FitUnitSystem
get_unit_system (const FitUnit *length)
{
  return g_str_has_suffix (length->symbol, "m") ? FIT_UNITS_METRIC : FIT_UNITS_US;
}

char *
fit_cobie_cells_format_value (const FitField *field, const FitValue *value, const FitUnit *length)
{
  FitNotation notation = { fit_language_find ("en"), get_unit_system (length) };
  FitValueSpec spec = field->spec;
  g_autofree char *text = NULL;

  spec.choices = NULL;
  text = fit_value_format (&spec, value, &notation);
  return fit_cobie_cells_make_text (text);
}

/* The one that all its numbers can be given in, or NULL. */
static const FitUnit *
choose_unit (const FitField *field, const FitUnit *length)
{
  const FitValue *value = field->value;
  FitUnitSystem units = get_unit_system (length);
  const FitQuantity *quantity = NULL;

  if (field->spec.is_period || value->kind == FIT_VALUE_TABLE || fit_period_suits_value (value))
    return NULL;
  for (guint i = 0; i < value->n_items; i++)
    {
      const FitDataType *type = value->items[i].type;

      if (type == NULL)
        continue;
      if (type->quantity == NULL || (quantity != NULL && quantity != type->quantity))
        return NULL;
      quantity = type->quantity;
    }
  if (quantity == fit_quantity_find ("IfcLengthMeasure"))
    return length;
  return quantity != NULL ? quantity->everyday[units] : NULL;
}

FitCobieCell
fit_cobie_cells_read_attribute (FitField *field, const FitUnit *length, const char **unit_name)
{
  const FitUnit *unit = choose_unit (field, length);
  g_autoptr (FitValue) value = fit_value_copy (field->value);
  FitCobieCell cell = { NULL };
  double number;

  for (guint i = 0; unit != NULL && i < value->n_items; i++)
    if (value->items[i].type != NULL)
      value->items[i] =
          (FitScalar){ fit_data_type_find ("IfcReal"),
                       fit_scale_from_si (unit->scale, value->items[i].number, DIGITS) };
  if (value->kind != FIT_VALUE_BOUNDED && value->n_items == 1 && value->items[0].type != NULL &&
      value->items[0].text == NULL && fit_cobie_cells_read_plain_number (&value->items[0], &number))
    cell = fit_cobie_cells_make_number (number, NULL);
  else
    cell.text = fit_cobie_cells_format_value (field, value, length);
  if (unit_name != NULL)
    *unit_name = unit != NULL ? unit->symbol : field->unit_name;
  cell.field = field;
  cell.is_whole = TRUE;
  return cell;
}

/* COBie's own are OmniClass and, in Britain, Uniclass. */
static gboolean
is_of_cobie (const FitExternalRef *classification)
{
  g_autofree char *key =
      fit_text_key (classification->system != NULL ? classification->system : "");

  return strstr (key, "omniclass") != NULL || strstr (key, "uniclass") != NULL;
}

/* NULL if it has neither a code nor a name. */
static char *
format_category (const FitExternalRef *ref)
{
  g_autofree char *code = fit_cobie_cells_make_text (ref->code);
  g_autofree char *name = fit_cobie_cells_make_text (ref->name);

  if (code != NULL && name != NULL && !g_str_equal (code, name))
    return g_strconcat (code, ": ", name, NULL);
  return g_strdup (code != NULL ? code : name);
}

FitExternalRef *
fit_cobie_cells_choose_category (const GPtrArray *classifications)
{
  FitExternalRef *chosen = NULL;

  for (guint i = 0; i < classifications->len; i++)
    {
      FitExternalRef *ref = classifications->pdata[i];
      g_autofree char *text = format_category (ref);

      if (text != NULL && is_of_cobie (ref))
        return ref;
      if (text != NULL && chosen == NULL)
        chosen = ref;
    }
  return chosen;
}

char *
fit_cobie_cells_dup_category (FitRecords *records, guint64 id)
{
  g_autoptr (GPtrArray) all = fit_ref_reader_list (records, FIT_REF_CLASSIFICATION, id);
  const FitExternalRef *chosen = fit_cobie_cells_choose_category (all);
  g_autofree char *text = chosen != NULL ? format_category (chosen) : NULL;

  return fit_cobie_cells_make_text (text);
}
