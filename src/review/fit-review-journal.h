/* The journal of a review's unsaved comments, verdicts and merges. */

#pragma once

#include "model/changes/fit-journal.h"
#include "review/fit-review.h"

G_BEGIN_DECLS

/* It goes by the path of @document. */
FitJournal *fit_review_journal_new (FitReview *review, FitDocument *document);
/* What a program which no longer runs left unsaved for this model, as a review to pass to
 * fit_review_merge(). NULL, without an error, if there is nothing. @n_entries may be NULL. */
FitReview *fit_review_journal_recover (FitJournal *journal, guint *n_entries, GError **error);

G_END_DECLS
