/* Tables as delimited text: written one way for each language, and read as people save them. */

#pragma once

#include "tables/sheet/fit-output-sheet.h"

G_BEGIN_DECLS

GBytes *fit_csv_write (const FitOutputSheet *sheet);
/* Refuses a file by its start, if that is no table, or lacks GlobalIds and @needs_ids. */
gboolean fit_csv_check_head (GBytes *head, gboolean needs_ids, GError **error);
/* Works out the delimiter and the encoding. @guessed is set to the encoding if it was a guess. */
FitSheet *fit_csv_read (GBytes *bytes, const char **guessed, GError **error);

G_END_DECLS
