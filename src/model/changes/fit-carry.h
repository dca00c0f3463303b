/* Carries the edits that the ledger has of one model over to another export of it. */

#pragma once

#include "model/changes/fit-ledger.h"
#include "model/changes/fit-replay.h"

G_BEGIN_DECLS

typedef struct
{
  FitLedgerEntry *entry; /* whose changes have the keys of their certain matches */
  guint n_changes;       /* as it was saved */
  guint n_terminals;     /* that it has changes to, without the types that it creates */
  guint n_here;          /* those of them that the document has, under whatever GlobalId */
  gboolean is_outdated;  /* a later source has gone on from this one */
} FitCarrySource;

/* How many of the @n_needed terminals that @changes are to, and do not create, are in @document. */
guint fit_carry_count_terminals (FitDocument *document, const FitChangeSet *changes,
                                 guint *n_needed);
/* Of FitCarrySource, best first: the entries of the project or path of @document, and those that
 * concern any of its terminals or match mostly, other than its own. NULL if it is cancelled. */
GPtrArray *fit_carry_list_sources (FitDocument *document, GCancellable *cancellable,
                                   GError **error);
/* Of FitLedgerEntry, best first: those sources that have something to add to @document. */
GPtrArray *fit_carry_list_lacking (FitDocument *document);
/* Replays @changes and forces @winners, as one step. Returns the FitConflict of those winners that
 * could not be made after all. */
GPtrArray *fit_carry_apply (FitDocument *document, const FitChangeSet *changes,
                            const FitChangeSet *winners, FitUnitSystem units, GError **error);
/* What must be kept of @changes after a replay on @document: those of the FitConflict @conflicts,
 * and all that these need in order to be made in another file. */
FitChangeSet *fit_carry_select_unmade (FitDocument *document, const FitChangeSet *changes,
                                       const GPtrArray *conflicts);

G_END_DECLS
