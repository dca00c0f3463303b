/* Finds terminals by their names, kinds, rooms, tags and values, ignoring case, accents and
 * character width. */

#pragma once

#include "model/document/fit-document.h"
#include "model/search/fit-matches.h"

G_BEGIN_DECLS

#define FIT_TYPE_SEARCH (fit_search_get_type ())
G_DECLARE_FINAL_TYPE (FitSearch, fit_search, FIT, SEARCH, GObject)

/* It keeps what it has read of each terminal, and follows edits. */
FitSearch *fit_search_new (FitDocument *document);
/* The terminals that have every word of @query; an occurrence also has its type's words.
 * Where none has, it is those whose form has a field of that name (see fit_field_matches()). */
FitMatches *fit_search_find (FitSearch *self, const char *query);
/* Likewise, but NULL if there are still terminals to read at @deadline, on the monotonic clock. The
 * next call goes on from there. */
FitMatches *fit_search_try (FitSearch *self, const char *query, gint64 deadline);
/* Reads ahead until @deadline, for the searches to come. TRUE once all is read. */
gboolean fit_search_prepare (FitSearch *self, gint64 deadline);

G_END_DECLS
