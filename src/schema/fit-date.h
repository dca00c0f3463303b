/* Calendar dates as people write them. */

#pragma once

#include "schema/fit-value-notation.h"

G_BEGIN_DECLS

/* Takes 2026-03-31, 2026/3/31, 2026年3月31日, 31.03.2026 and 31/03/2026, and ignores a time of day
 * after it. Gives the first of these forms. */
char *fit_date_parse (const char *text, const FitNotation *notation, GError **error);
/* Only 2026-03-31. */
gboolean fit_date_from_iso (const char *text, GDate *date);
/* NULL if there is no such day. */
char *fit_date_to_iso (double year, double month, double day);

G_END_DECLS
