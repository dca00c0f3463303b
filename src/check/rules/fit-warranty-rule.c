/* A warranty whose dates contradict each other or its period. */

#include "check/rules/fit-rules.h"

#include <stdlib.h>

#include "model/form/fit-fact.h"
#include "schema/fit-date.h"
#include "schema/fit-period.h"

#define RULE "warranty-dates"
/* It may end on the anniversary or the day before, and a period in days misses the leap days. */
#define SLACK_IN_DAYS 3

static gboolean
read_date (const FitField *field, GDate *date)
{
  const char *text =
      field != NULL && fit_field_is_filled (field) ? fit_value_get_text (field->value) : NULL;

  return text != NULL && fit_date_from_iso (text, date);
}

static gboolean
read_period (const FitField *field, FitPeriod *period)
{
  return field != NULL && fit_field_is_filled (field) && field->value->n_items == 1 &&
         fit_period_from_scalar (&field->value->items[0], period);
}

static void
check_period (const FitField *end_field, const GDate *start, const GDate *end,
              const FitPeriod *period, GPtrArray *findings)
{
  GDate due = *start;
  g_autofree char *length = NULL;
  g_autofree char *day = NULL;

  if (!fit_period_add_to_date (period, &due) ||
      abs (g_date_days_between (&due, end)) <= SLACK_IN_DAYS)
    return;
  length = fit_period_format (period, NULL);
  day = fit_date_to_iso (g_date_get_year (&due), g_date_get_month (&due), g_date_get_day (&due));
  fit_findings_add_printf (findings, end_field, RULE, FIT_SEVERITY_NOTE,
                           /* Translators: a period such as "2 years", and a date. */
                           _ ("With its period of %s, the warranty would end on %s. Check the "
                              "dates and the period."),
                           length, day);
}

void
fit_rules_check_warranty (const FitForm *form, GPtrArray *findings)
{
  const FitField *end_field = fit_fact_find_field (form, FIT_FACT_WARRANTY_END_DATE);
  const FitField *start_field, *period_field;
  gboolean has_own_date;
  GDate start, end;
  FitPeriod period;

  if (!read_date (end_field, &end))
    return;
  start_field = fit_fact_find_field (form, FIT_FACT_WARRANTY_START_DATE);
  if (!read_date (start_field, &start))
    return;
  period_field = fit_fact_find_field (form, FIT_FACT_WARRANTY_PERIOD);
  has_own_date = start_field->origin == FIT_ORIGIN_OWN || end_field->origin == FIT_ORIGIN_OWN;
  if (g_date_compare (&end, &start) < 0)
    {
      if (has_own_date)
        fit_findings_add (findings, end_field, RULE, FIT_SEVERITY_NOTE,
                          _ ("The warranty ends before it starts. Check both dates."));
    }
  else if (read_period (period_field, &period) &&
           (has_own_date || period_field->origin == FIT_ORIGIN_OWN))
    check_period (end_field, &start, &end, &period, findings);
}
