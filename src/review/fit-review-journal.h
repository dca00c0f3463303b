/* Keeps a review's unsaved comments, verdicts and merges in the user's state folder, so that they
 * outlive a crash. It works as fit-journal.h does for edits.
 *
 * Signal: failed (const char *message), once, when the journal cannot be written. */

#pragma once

#include "review/fit-review.h"

G_BEGIN_DECLS

#define FIT_TYPE_REVIEW_JOURNAL (fit_review_journal_get_type ())
G_DECLARE_FINAL_TYPE (FitReviewJournal, fit_review_journal, FIT, REVIEW_JOURNAL, GObject)

/* The journal goes by the path of @document. Dropping it leaves its file for recovery. */
FitReviewJournal *fit_review_journal_new (FitReview *review, FitDocument *document);
/* What a program which no longer runs left unsaved for this model, as a review to pass to
 * fit_review_merge(). NULL, without an error, if there is nothing. @n_entries may be NULL. */
FitReview *fit_review_journal_recover (FitReviewJournal *self, guint *n_entries, GError **error);
/* After the user has taken that back, or declined it. */
void fit_review_journal_forget_recovered (FitReviewJournal *self);
/* Writes what is due now. */
void fit_review_journal_flush (FitReviewJournal *self);
/* When the user gives up what is unsaved. The journal writes nothing after this. */
void fit_review_journal_discard (FitReviewJournal *self);

G_END_DECLS
