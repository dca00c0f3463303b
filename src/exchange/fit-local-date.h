/* The further spellings of a date that spreadsheets save. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Rewrites "31 mars 2026", "March 31, 2026", 令和8年3月31日, 20260331 and 31.03.26 so that
 * fit_date_parse() takes them, and copies any other text. 03/04/26 could have its year first, so it
 * gets a century only with @year_is_last. */
char *fit_local_date_respell (const char *text, gboolean year_is_last);

G_END_DECLS
