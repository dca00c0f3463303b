/* Rows of cells as spreadsheets write them to a CSV file or to the clipboard (RFC 4180). */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Gives the rows, each a GPtrArray of strings, with any line ends. An empty line is a row of one
 * empty cell. Fails, naming the row, if a quoted cell is never closed. */
GPtrArray *fit_delimited_split (const char *text, char delimiter, GError **error);
/* One such row, which has this @number. Moves @text past it. */
GPtrArray *fit_delimited_read_row (const char **text, char delimiter, guint number, GError **error);
/* Appends one cell, in quotes if it needs them. */
void fit_delimited_append (GString *out, const char *cell, char delimiter);

G_END_DECLS
