/* The comments and verdicts of a BCF file, by terminal. An index does not change once it is made.
 */

#pragma once

#include "model/document/fit-document.h"
#include "review/bcf/fit-bcf.h"
#include "review/fit-review-entry.h"

G_BEGIN_DECLS

typedef struct FitReviewIndex FitReviewIndex;

/* Fails only if it is cancelled. */
FitReviewIndex *fit_review_index_new (const FitBcf *bcf, GCancellable *cancellable, GError **error);
FitReviewIndex *fit_review_index_ref (FitReviewIndex *self);
void fit_review_index_unref (FitReviewIndex *self);

/* Appends a reference to each entry about the terminal with that key, in no order. */
void fit_review_index_collect (const FitReviewIndex *self, const char *terminal,
                               GPtrArray *entries);
/* The keys of the terminals that have a verdict or a link, as a set. */
GHashTable *fit_review_index_get_judged (const FitReviewIndex *self);
/* From a terminal's key to a GPtrArray of its links, which are no entries otherwise. */
GHashTable *fit_review_index_get_links (const FitReviewIndex *self);
const FitTraitTable *fit_review_index_get_traits (const FitReviewIndex *self);
/* From the key of each terminal whose topic notes no traits to the topic's title. */
GTree *fit_review_index_get_titles (const FitReviewIndex *self);
guint fit_review_index_count_entries (const FitReviewIndex *self);
/* @aliases is the set of further keys that the terminals of @document have had. */
guint fit_review_index_count_other_topics (const FitReviewIndex *self, FitDocument *document,
                                           GHashTable *aliases);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitReviewIndex, fit_review_index_unref)

G_END_DECLS
