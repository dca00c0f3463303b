/* Searches of a file's whole text that pay no heed to its syntax. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Counts from 1, with any kind of line end. */
gulong fit_step_search_count_lines (const char *text, gsize offset);
/* A set of FIT_STEP_ID_KEY(): each number from @lowest up that follows a '#' anywhere in @text. */
GHashTable *fit_step_search_ids_from (const char *text, gsize length, guint64 lowest);

G_END_DECLS
