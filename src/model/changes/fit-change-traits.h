/* The traits that a change set keeps of its terminals, as they were before the changes. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

/* Notes those of its terminals, and of all that they could be mistaken for: the others of their
 * types, names and Tags. @document may be from before the changes or from after them. */
void fit_change_traits_note (FitChangeSet *changes, FitDocument *document);
/* What was noted, and for any other terminal that must be there, what the changes tell. */
FitTraitTable *fit_change_traits_recall (const FitChangeSet *changes);
/* The keys that @changes mention, each once and in order. The strings are theirs. */
GPtrArray *fit_change_traits_list_keys (const FitChangeSet *changes);
/* Whether any of their terminals may have been no terminal before them. */
gboolean fit_change_traits_concern_others (const FitChangeSet *changes);

G_END_DECLS
