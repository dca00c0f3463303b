/* Lets a review follow its terminals to an export in which they have other GlobalIds. */

#pragma once

#include "model/match/fit-pairing.h"
#include "review/fit-review.h"

G_BEGIN_DECLS

/* A quick look at whether a pairing could find anything: some of its saved topics are on terminals
 * that are gone, or under another type. */
gboolean fit_review_has_strays (FitReview *self, FitDocument *document);
/* As fit_change_pairing_find(), for the terminals of the review too, whose pairs are also wanted.
 * @changes and @more may be NULL. */
FitPairing *fit_review_find_pairing (FitReview *self, FitDocument *document,
                                     const FitChangeSet *changes, const FitTraitTable *more);
/* Gives each terminal that is taken for a wanted pair the comments, verdicts and topics of the
 * earlier one. Returns how many have gained something. */
guint fit_review_follow_pairing (FitReview *self, FitDocument *document, const FitPairing *pairing,
                                 const char *author);

G_END_DECLS
