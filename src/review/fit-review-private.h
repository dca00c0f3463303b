/* What the parts of FitReview share. A review is a BCF file, and the entries not yet written to it.
 */

#pragma once

#include "review/bcf/fit-bcf-subject.h"
#include "review/fit-review-index.h"
#include "review/fit-review.h"

G_BEGIN_DECLS

/* The unsaved entries on one terminal. An entry never changes: an edit replaces it. */
typedef struct
{
  FitBcfSubject *subject;
  GPtrArray *entries; /* never empty */
} FitReviewDraft;

struct _FitReview
{
  GObject parent_instance;

  FitBcf *bcf;
  FitReviewIndex *index; /* of @bcf */
  GHashTable *drafts;    /* terminal → FitReviewDraft */
  char *path;
  FitFileStamp stamp;
  FitFileStamp replaceable; /* see fit_review_let_replace() */
  guint n_merges;           /* since the last save, of those that brought something */
  GPtrArray *merged_paths;  /* of these, where they had one */
  GHashTable *in_saving;    /* the entries that a save is writing; NULL between saves */
  gint64 last_time;
};

void fit_review_add_unsaved (FitReview *self, FitBcfSubject *subject, FitReviewEntry *entry);
void fit_review_remove_unsaved (FitReview *self, FitReviewEntry *entry);
/* Emits "changed". */
void fit_review_announce (FitReview *self, const char *terminal);

/* By FitTerminal.key. */
GPtrArray *fit_review_collect (FitReview *self, const char *terminal);
/* Of @entries, which are oldest first: each author's latest verdict, unless it was withdrawn. */
GPtrArray *fit_review_pick_verdicts (const GPtrArray *entries);
/* @print is that of the terminal's values, or NULL to take every approval as holding. */
FitReviewState fit_review_weigh (const GPtrArray *verdicts, const char *print);

/* Moves the unsaved entries into their topics, and gives these the status that their verdicts mean.
 * @prints is from terminal to the print of its values, where that is known. @views may be NULL. */
gboolean fit_review_write_topics (FitReview *self, GHashTable *prints, FitBcfViews *views,
                                  GCancellable *cancellable, GError **error);

G_END_DECLS
