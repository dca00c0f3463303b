/* A terminal's changes as a reviewer reads them. An edit of a fact changes each of its places (see
 * fit-fact.h), and those that now say the same, or hold one period, make one line. A line is a
 * GPtrArray of FitChange, which last until the next edit. */

#pragma once

#include "review/fit-comparison.h"

G_BEGIN_DECLS

/* The lines of the terminal with @key, in the order of their first changes. Unref it. */
GPtrArray *fit_change_lines_list (FitComparison *comparison, const char *key);
/* @line is one of @lines. It names a fact's place only where they have another line of that fact.
 */
const char *fit_change_lines_get_label (const GPtrArray *lines, const GPtrArray *line);
/* Where @change is to a bare number of years or months: its old or new value as a period, by the
 * unit that stood or stands beside it. Otherwise NULL. */
char *fit_change_lines_format_period (FitComparison *comparison, FitDocument *document,
                                      const FitChange *change, gboolean is_old);
/* Takes back @change and the rest of its line, as one step to undo. */
gboolean fit_change_lines_revert (FitComparison *comparison, FitDocument *document,
                                  const FitChange *change, GError **error);

G_END_DECLS
