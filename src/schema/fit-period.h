/* Lengths of time in years and months. IFC4 stores them as ISO 8601 text; IFC2X3 stores seconds,
 * for which a year is 365 days and a month a twelfth of that. */

#pragma once

#include "base/fit-i18n.h"
#include "schema/fit-value.h"

G_BEGIN_DECLS

#define FIT_SECONDS_IN_DAY 86400.0
#define FIT_SECONDS_IN_YEAR (365 * FIT_SECONDS_IN_DAY)

typedef struct
{
  double years;
  double months;
  double days;
  double seconds;
} FitPeriod;

/* Takes "P2Y6M", and "2 years 6 months" in any of the languages. */
gboolean fit_period_parse (const char *text, FitPeriod *period);
gboolean fit_period_parse_iso (const char *text, FitPeriod *period);
/* FALSE if @item is neither a duration nor a number of seconds. */
gboolean fit_period_from_scalar (const FitScalar *item, FitPeriod *period);
/* Whether it holds seconds that make a day or more, which people do not count in seconds. */
gboolean fit_period_suits_scalar (const FitScalar *item);
/* Likewise for any item; of a table, any key. Takes NULL. */
gboolean fit_period_suits_value (const FitValue *value);
void fit_period_to_scalar (const FitPeriod *self, const FitDataType *type, FitScalar *item);
double fit_period_to_seconds (const FitPeriod *self);
/* Months go by the calendar. FALSE, with @date as it was, if that would lead past the year 9999. */
gboolean fit_period_add_to_date (const FitPeriod *self, GDate *date);
char *fit_period_to_iso (const FitPeriod *self);
/* "2 years 6 months" */
char *fit_period_format (const FitPeriod *self, const FitLanguage *language);

G_END_DECLS
