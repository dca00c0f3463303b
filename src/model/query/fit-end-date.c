#include "model/query/fit-end-date.h"

#include "model/form/fit-fact-value.h"
#include "model/form/fit-fact.h"
#include "schema/fit-date.h"
#include "schema/fit-period.h"

static const struct
{
  const char *end; /* NULL where no field gives it */
  const char *start;
  const char *period;
} facts[FIT_N_ENDS] = {
  [FIT_END_WARRANTY] = { FIT_FACT_WARRANTY_END_DATE, FIT_FACT_WARRANTY_START_DATE,
                         FIT_FACT_WARRANTY_PERIOD },
  [FIT_END_SERVICE_LIFE] = { NULL, FIT_FACT_INSTALLATION_DATE, FIT_FACT_SERVICE_LIFE },
};

gboolean
fit_end_date_read_scalar (const FitScalar *item, GDate *date)
{
  g_autofree char *iso = NULL;

  if (item->text == NULL)
    return FALSE;
  if (fit_date_from_iso (item->text, date))
    return TRUE;
  iso = fit_date_parse (item->text, &(FitNotation){ .is_foreign = TRUE }, NULL);
  return iso != NULL && fit_date_from_iso (iso, date);
}

static const FitField *
find_fact (FitRow *row, const char *fact)
{
  return fact != NULL ? fit_row_find (row, fit_fact_get_key (fact)) : NULL;
}

static gboolean
is_given (const FitField *field)
{
  return field != NULL && fit_field_is_filled (field) &&
         g_strcmp0 (fit_value_get_text (field->value), FIT_UNSET_DATE) != 0;
}

/* Of a range, the shortest that is to be expected. */
static gboolean
read_period (const FitField *field, FitPeriod *period)
{
  for (guint i = 0; is_given (field) && i < field->value->n_items; i++)
    if (field->value->items[i].type != NULL)
      return fit_period_from_scalar (&field->value->items[i], period);
  return FALSE;
}

FitEndDate
fit_end_date_find (FitRow *row, FitEnd end)
{
  FitEndDate found = { .field = find_fact (row, facts[end].end) };
  const FitField *start;
  FitPeriod period;
  GDate date = { 0 };

  /* One that cannot be read is still the one that was given. */
  if (is_given (found.field))
    {
      found.applies = TRUE;
      if (fit_end_date_read_scalar (&found.field->value->items[0], &date))
        found.date = date;
      return found;
    }
  start = find_fact (row, facts[end].start);
  found.applies = start != NULL;
  found.is_derived = is_given (start) &&
                     fit_end_date_read_scalar (&start->value->items[0], &date) &&
                     read_period (find_fact (row, facts[end].period), &period) &&
                     fit_period_add_to_date (&period, &date);
  if (found.is_derived)
    found.date = date;
  return found;
}

gboolean
fit_end_date_is_within (const GDate *date, const GDate *today, guint months)
{
  GDate limit = *today;

  return g_date_valid (date) && g_date_compare (date, today) >= 0 &&
         (!fit_period_add_to_date (&(FitPeriod){ .months = months }, &limit) ||
          g_date_compare (date, &limit) <= 0);
}

GDate
fit_end_date_get_today (void)
{
  GDate today = { 0 };

  g_date_set_time_t (&today, (time_t) (g_get_real_time () / G_USEC_PER_SEC));
  return today;
}
