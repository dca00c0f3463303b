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

#define FIT_REVIEW_FOR_GOOD G_MAXINT64

/* A key under which things were said of a terminal. */
typedef struct
{
  const char *key;
  gint64 until; /* a twin has only what was said before it split off */
} FitReviewAlias;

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
/* See FitReviewEntry.former. The caller announces it. */
void fit_review_add_link (FitReview *self, FitDocument *document, const FitTerminal *terminal,
                          const char *former, gboolean is_twin, const char *author);
/* Emits "changed". */
void fit_review_announce (FitReview *self, const char *terminal);

/* Of FitReviewAlias: @terminal itself, and then all that its links lead to. */
GArray *fit_review_list_aliases (FitReview *self, const char *terminal);
gboolean fit_review_has_alias (FitReview *self, const char *terminal, const char *former);
/* From each key that has been replaced to the next. The strings are the review's. */
GHashTable *fit_review_map_successors (FitReview *self);
/* That of its aliases under which its topic was made, or else @terminal itself. */
const char *fit_review_find_topic_key (FitReview *self, const char *terminal);
/* The print of its values, and again for each GlobalId that its type has had. */
GStrv fit_review_dup_prints (FitReview *self, FitDocument *document, FitTerminal *terminal);

/* By FitTerminal.key. */
GPtrArray *fit_review_collect (FitReview *self, const char *terminal);
/* Of @entries, which are oldest first: each author's latest verdict, unless it was withdrawn. */
GPtrArray *fit_review_pick_verdicts (const GPtrArray *entries);
/* @prints are those of the terminal's values, or NULL to take every approval as holding. */
FitReviewState fit_review_weigh (const GPtrArray *verdicts, GStrv prints);

/* Moves the unsaved entries into their topics, and gives these the status that their verdicts mean.
 * @prints is from terminal to the prints of its values, where those are known. @views may be NULL.
 */
gboolean fit_review_write_topics (FitReview *self, GHashTable *prints, FitBcfViews *views,
                                  GCancellable *cancellable, GError **error);

G_END_DECLS
