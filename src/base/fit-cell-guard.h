/* Delimited text has no way to say that a cell is only text. So a text that a spreadsheet would
 * take for something else gets an apostrophe in front, which reading takes off again. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef enum
{
  FIT_GUARD_FORMULAS,    /* for the clipboard, where a cell may as well become a number or a date */
  FIT_GUARD_CONVERSIONS, /* also numbers, dates and the like: for a file that must come back as it
                            was */
} FitGuard;

gboolean fit_cell_guard_is_needed (const char *text, FitGuard guard);
char *fit_cell_guard_add (const char *text, FitGuard guard);
/* Points into @text. */
const char *fit_cell_guard_remove (const char *text, FitGuard guard);

G_END_DECLS
