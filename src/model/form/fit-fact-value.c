#include "model/form/fit-fact-value.h"

#include <math.h>

#include "schema/fit-number.h"
#include "schema/fit-period.h"
#include "schema/fit-value-conform.h"

#define DIGITS 12

static gboolean
find_unit (const FitField *place, FitPeriod *unit)
{
  g_autofree char *one = NULL;

  *unit = (FitPeriod){ .years = 1 };
  if (place->unit_name == NULL)
    return TRUE;
  one = g_strconcat ("1 ", place->unit_name, NULL);
  return fit_period_parse (one, unit);
}

/* The standard's own property never counts years: see rule "no-unit". */
static gboolean
counts_units (const FitField *fact, const FitField *place)
{
  return fact->spec.is_period && !fit_field_is_built_in (place) &&
         place->spec.type->quantity == NULL && place->spec.type->form != FIT_FORM_DURATION;
}

gboolean
fit_fact_value_suits (const FitField *fact, const FitField *place)
{
  const FitDataType *type = place->spec.type;
  FitPeriod unit;

  if (place->is_read_only || place->spec.kind == FIT_VALUE_COMPLEX ||
      place->spec.kind == FIT_VALUE_TABLE || type->form == FIT_FORM_BOOLEAN)
    return FALSE;
  if (fact->spec.is_period && type->quantity != NULL)
    return g_str_equal (type->name, "IfcTimeMeasure");
  if (counts_units (fact, place))
    return find_unit (place, &unit);
  return type->quantity == NULL &&
         (fact->spec.type->form != FIT_FORM_DATE || !fit_data_type_is_numeric (type));
}

static gboolean
read_number (const FitScalar *item, double *number)
{
  const char *rest = "";

  *number = item->number;
  if (item->text == NULL)
    return item->type != NULL && item->type->quantity == NULL;
  return fit_number_read (item->text, NULL, number, &rest) == FIT_NUMBER_READ && *rest == '\0';
}

FitValue *
fit_fact_value_read (const FitField *fact, const FitField *place, const FitValue *value)
{
  g_autoptr (FitValue) periods = NULL;
  FitPeriod unit;

  /* From IFC4 on, a service life is a range even where it is one period. */
  if (value->kind == FIT_VALUE_BOUNDED && fact->spec.kind == FIT_VALUE_SINGLE &&
      value->n_items == 2 && fit_scalar_equal (&value->items[0], &value->items[1]))
    return fit_value_conform (&(FitValue){ FIT_VALUE_SINGLE, 1, value->items }, &fact->spec);
  if (!counts_units (fact, place) || !find_unit (place, &unit))
    return fit_value_conform_shared (value, &fact->spec);
  periods = fit_value_new (value->kind);
  for (guint i = 0; i < value->n_items; i++)
    {
      g_auto (FitScalar) item = { 0 };
      double n;

      if (!read_number (&value->items[i], &n))
        {
          fit_value_append (periods, &value->items[i]);
          continue;
        }
      if (n < 0)
        return NULL;
      fit_period_to_scalar (
          &(FitPeriod){ n * unit.years, n * unit.months, n * unit.days, n * unit.seconds },
          fact->spec.type, &item);
      fit_value_append (periods, &item);
    }
  return fit_value_conform (periods, &fact->spec);
}

gboolean
fit_fact_value_is_unset (const FitValue *value, const FitValueSpec *spec)
{
  FitPeriod period;

  if (spec->is_period)
    return fit_period_from_scalar (&value->items[value->n_items - 1], &period) &&
           fit_period_to_seconds (&period) == 0;
  return spec->type->form == FIT_FORM_DATE &&
         g_strcmp0 (fit_value_get_text (value), FIT_UNSET_DATE) == 0;
}

/* A text that spells a period out goes on doing so, as a bare number there would have no unit. */
static gboolean
spells_period (const FitField *place)
{
  FitPeriod period;
  const char *text = fit_value_get_text (place->value);

  return text != NULL && fit_period_parse (text, &period);
}

static void
append_period (FitValue *written, const FitField *place, const FitScalar *item, FitValueSpec *spec)
{
  FitScalar count = { fit_data_type_find ("IfcReal") };
  FitPeriod period;
  FitPeriod unit;

  if (!fit_period_from_scalar (item, &period) || !find_unit (place, &unit))
    fit_value_append (written, item);
  else if (spells_period (place))
    {
      g_autofree char *text = fit_period_to_iso (&period);

      fit_value_append_text (written, spec->type, text);
    }
  else
    {
      count.number = fit_scale_from_si (
          FIT_SCALE_SI, fit_period_to_seconds (&period) / fit_period_to_seconds (&unit), DIGITS);
      if (spec->type->form == FIT_FORM_INTEGER && count.number != floor (count.number))
        spec->type = count.type;
      fit_value_append (written, &count);
    }
}

FitValue *
fit_fact_value_write (const FitField *fact, const FitField *place, const FitValue *value,
                      FitValueSpec *spec)
{
  gboolean stays_range = value->kind == FIT_VALUE_BOUNDED && place->spec.kind == FIT_VALUE_BOUNDED;
  /* One number stands for a range by its lower limit, which is the cautious one. */
  guint first = !stays_range && value->items[0].type == NULL;
  FitValue *written;

  *spec = place->spec;
  if (fit_field_is_built_in (place))
    return fit_value_share (value);
  /* A serial number that was all digits need not stay so, nor a manufacturer among a list. */
  if (!fact->spec.is_period && fit_data_type_is_numeric (spec->type))
    *spec = (FitValueSpec){ .type = fit_data_type_find ("IfcLabel") };
  if (spec->choices != NULL && place->definition == NULL && !place->is_required &&
      fit_value_spec_find_choice (spec, &value->items[first]) == NULL)
    spec->choices = NULL;

  written = fit_value_new (stays_range ? FIT_VALUE_BOUNDED : FIT_VALUE_SINGLE);
  for (guint i = first; i < (stays_range ? value->n_items : first + 1); i++)
    if (counts_units (fact, place))
      append_period (written, place, &value->items[i], spec);
    else
      fit_value_append (written, &value->items[i]);
  return written;
}

gboolean
fit_fact_value_is_held (const FitField *fact, const FitField *place, const FitValue *value)
{
  g_autoptr (FitValue) held =
      place->value != NULL ? fit_fact_value_read (fact, place, place->value) : NULL;
  g_autoptr (FitValue) written = NULL;
  g_autoptr (FitValue) read_back = NULL;
  FitValueSpec spec;

  if (held == NULL || fit_value_equal (held, value))
    return held != NULL;
  written = fit_fact_value_write (fact, place, value, &spec);
  read_back = fit_fact_value_read (fact, place, written);
  return fit_value_equal (held, read_back);
}
