/* Finds terminals by their names, kinds, rooms, tags and values, ignoring case, accents and
 * character width. */

#pragma once

#include "model/fit-document.h"

G_BEGIN_DECLS

#define FIT_TYPE_SEARCH (fit_search_get_type ())
G_DECLARE_FINAL_TYPE (FitSearch, fit_search, FIT, SEARCH, GObject)

/* Keeps what it has read of each terminal, and follows the document's edits. */
FitSearch *fit_search_new (FitDocument *document);
/* The set of FitTerminal that have every word of @query; an occurrence also has its type's words.
 * Where none has, it is those whose form has a field of that name (see fit_field_matches()). */
GHashTable *fit_search_find (FitSearch *self, const char *query);

G_END_DECLS
