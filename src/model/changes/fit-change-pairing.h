/* Gives a change set the keys that its terminals have in another export, before it is replayed
 * there. */

#pragma once

#include "model/document/fit-document.h"
#include "model/match/fit-pairing.h"

G_BEGIN_DECLS

/* The pairs that @changes need are wanted. @more, which may be NULL, are further terminals of the
 * earlier export to look for. */
FitPairing *fit_change_pairing_find (FitDocument *document, const FitChangeSet *changes,
                                     const FitTraitTable *more);
/* With the keys of the pairs that are taken, and with the fields of each type again for its twins.
 * A change that would clash with another there keeps its key, and so becomes a conflict. */
FitChangeSet *fit_change_pairing_rewrite (const FitPairing *pairing, const FitChangeSet *changes);
/* Has each FitConflict of @conflicts that is about a terminal which is gone name its likely match.
 */
void fit_change_pairing_explain (const FitPairing *pairing, const GPtrArray *conflicts);

G_END_DECLS
