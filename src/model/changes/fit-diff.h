/* What differs between the terminals of two models, by meaning: units, record numbers and the
 * spellings of each version of IFC do not count. */

#pragma once

#include "model/document/fit-document.h"
#include "model/match/fit-pairing.h"

G_BEGIN_DECLS

typedef struct
{
  FitChangeSet *changes; /* those that give the old model the new one's values and types */
  /* FitTerminal, of the new and the old document: installed ones, which no edit adds or removes */
  GPtrArray *came;
  GPtrArray *went;
} FitDiff;

/* See fit_progress_report() for @cancellable. */
FitDiff *fit_diff_new (FitDocument *old_document, FitDocument *new_document,
                       GCancellable *cancellable, GError **error);
/* The certain matches of the terminals whose GlobalIds the new model lacks. */
FitPairing *fit_diff_find_pairing (FitDocument *old_document, FitDocument *new_document);
/* Takes each such pair for one terminal. @pairing may be NULL. */
FitDiff *fit_diff_new_paired (FitDocument *old_document, FitDocument *new_document,
                              const FitPairing *pairing, GCancellable *cancellable, GError **error);
void fit_diff_free (FitDiff *self);
gboolean fit_diff_is_empty (const FitDiff *self);
/* A change set that also names the terminals that came and went. */
GBytes *fit_diff_to_json (const FitDiff *self, const char *source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitDiff, fit_diff_free)

G_END_DECLS
