/* Knows which fields each terminal's form has, so that a search for a field's name need not make
 * every form. Private to fit-search. */

#pragma once

#include "model/document/fit-document.h"
#include "model/search/fit-matches.h"

G_BEGIN_DECLS

typedef struct FitFieldIndex FitFieldIndex;

/* @document must outlive its use. */
FitFieldIndex *fit_field_index_new (FitDocument *document);
void fit_field_index_free (FitFieldIndex *self);

void fit_field_index_forget (FitFieldIndex *self, FitTerminal *terminal);
void fit_field_index_clear (FitFieldIndex *self);
/* Works until @deadline. TRUE once it is up to date. */
gboolean fit_field_index_read (FitFieldIndex *self, gint64 deadline);
/* The terminals with a field that matches. The index must be up to date. */
FitMatches *fit_field_index_find (FitFieldIndex *self, const char *folded_query);

G_END_DECLS
