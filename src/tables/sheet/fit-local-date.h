/* The further spellings of a date that spreadsheets save. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* What is known of where 26/03/31 has its year. */
typedef enum
{
  FIT_SHORT_YEAR_UNKNOWN, /* points, as German has them, then mean that it is last */
  FIT_SHORT_YEAR_LAST,
  FIT_SHORT_YEAR_MAY_LEAD,
} FitShortYear;

/* Of the Japanese calendar. */
typedef struct
{
  const char *name;
  const char *letter; /* in lower case */
  int first_year;
  int first_day; /* 501 for the first of May */
} FitEra;

const FitEra *fit_era_find (const GDate *date);

/* Rewrites "31 mars 2026", "March 31, 2026", 令和8年3月31日, 20260331 and 3/31/26 so that
 * fit_date_parse() takes them, and copies any other text. */
char *fit_local_date_respell (const char *text, FitShortYear short_year);

G_END_DECLS
