/* Comments and verdicts on a model's terminals, stored as BCF. A review knows terminals by their
 * GlobalIds, so it holds for any version of the model that keeps those; for the others, see
 * fit-review-pairing.h. Use it from one thread at a time.
 *
 * Signal: changed (const char *terminal), with a FitTerminal.key, or NULL if any may have changed.
 * An approval lapses without it: follow the document's "changed" too. */

#pragma once

#include "model/form/fit-form.h"
#include "review/bcf/fit-bcf-version.h"
#include "review/fit-review-entry.h"

G_BEGIN_DECLS

#define FIT_TYPE_REVIEW (fit_review_get_type ())
G_DECLARE_FINAL_TYPE (FitReview, fit_review, FIT, REVIEW, GObject)

/* Where a terminal stands, by the latest verdict of each reviewer. */
typedef enum
{
  FIT_REVIEW_OPEN,
  FIT_REVIEW_APPROVED,      /* somebody approved these values, and nobody asks for changes */
  FIT_REVIEW_LAPSED,        /* only other values than these were approved */
  FIT_REVIEW_NEEDS_CHANGES, /* somebody asks for changes */
  FIT_N_REVIEW_STATES,
} FitReviewState;

typedef struct
{
  guint n_terminals;
  guint n_in_state[FIT_N_REVIEW_STATES];
  guint n_comments;
  guint n_other_topics; /* about none of the document's terminals; they are kept */
} FitReviewProgress;

FitReview *fit_review_new (void);
/* For another thread to read. */
FitReview *fit_review_copy (FitReview *self);

/* Reading. The arrays are of FitReviewEntry, oldest first and never NULL. Unref them. */

/* Comments and verdicts, those since replaced too. */
GPtrArray *fit_review_list_entries (FitReview *self, const FitTerminal *terminal);
/* Only the comments: on the field with the key @field or, for NULL, all of them. */
GPtrArray *fit_review_list_comments (FitReview *self, const FitTerminal *terminal,
                                     const char *field);
/* Each reviewer's latest verdict, unless it was withdrawn. */
GPtrArray *fit_review_list_verdicts (FitReview *self, const FitTerminal *terminal);
FitVerdict fit_review_get_verdict_of (FitReview *self, const FitTerminal *terminal,
                                      const char *author);
/* Whether @entry approves other values than @terminal has now. */
gboolean fit_review_has_lapsed (FitReview *self, const FitReviewEntry *entry, FitDocument *document,
                                FitTerminal *terminal);
/* These two read the values only of approved terminals, and again only after they change. */
FitReviewState fit_review_get_state (FitReview *self, FitDocument *document, FitTerminal *terminal);
FitReviewProgress fit_review_get_progress (FitReview *self, FitDocument *document);
/* A stable name: "open", "approved", "lapsed" or "needs-changes". */
const char *fit_review_state_get_name (FitReviewState state);
const char *fit_review_state_get_label (FitReviewState state);

/* Writing. An @author that is NULL or blank is the account's name. */

/* The name that entries by @author get. */
char *fit_review_resolve_author (const char *author);
/* @field may be NULL. Refuses a blank or overlong text. The entry is the review's. */
const FitReviewEntry *fit_review_add_comment (FitReview *self, FitDocument *document,
                                              FitTerminal *terminal, const FitField *field,
                                              const char *author, const char *text, GError **error);
/* These two take the guid of an entry that is_unsaved. */
gboolean fit_review_edit_comment (FitReview *self, const char *guid, const char *text,
                                  GError **error);
gboolean fit_review_delete_comment (FitReview *self, const char *guid, GError **error);
/* In place of this author's last one. FIT_VERDICT_NONE withdraws it. */
void fit_review_set_verdict (FitReview *self, FitDocument *document, FitTerminal *terminal,
                             const char *author, FitVerdict verdict);

/* Files. Errors do not name the file. Pass a FitProgress as @cancellable to follow the work. */

/* Any thread may open a review. */
FitReview *fit_review_open (const char *path, GCancellable *cancellable, GError **error);
FitReview *fit_review_new_from_bytes (GBytes *bytes, GCancellable *cancellable, GError **error);
/* Takes in what @other has and this lacks. Gives the number of new entries. */
guint fit_review_merge (FitReview *self, FitReview *other);
/* Fails with FIT_ERROR_WOULD_REPLACE if the BCF file at @path holds work that @self lacks. Findings
 * that nobody has touched are no such work. @self is NULL for a report of findings. */
gboolean fit_review_check_destination (FitReview *self, const char *path, GCancellable *cancellable,
                                       GError **error);
/* Lets the next save replace the file of that @stamp, which is not the review's own. */
void fit_review_let_replace (FitReview *self, const FitFileStamp *stamp);
/* Writes all or nothing, and makes @path the review's file. What others have saved there is merged
 * in. @document, which may be NULL, lets a lapsed approval reopen its topic. */
gboolean fit_review_save (FitReview *self, FitDocument *document, const char *path,
                          FitBcfVersion version, GCancellable *cancellable, GError **error);
/* Commenting may go on meanwhile. One save at a time. */
void fit_review_save_async (FitReview *self, FitDocument *document, const char *path,
                            FitBcfVersion version, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data);
gboolean fit_review_save_finish (FitReview *self, GAsyncResult *result, GError **error);
/* Sentences on what opening, merging and saving could not read or keep, or took in from outside,
 * since the last call. NULL if there is nothing to say. */
char *fit_review_take_notice (FitReview *self);

/* Absolute, or NULL before the first save. */
const char *fit_review_get_path (FitReview *self);
/* That of its file; 2.1 for a new one. */
FitBcfVersion fit_review_get_version (FitReview *self);
gboolean fit_review_is_modified (FitReview *self);
gboolean fit_review_is_empty (FitReview *self);

/* Its own file, or else one beside the model and named after it. @model_path is NULL for the
 * example. */
char *fit_review_suggest_path (FitReview *self, const char *model_path);
/* Refuses a name without one of BCF's extensions, for a review that is saved under a new one. */
gboolean fit_review_check_name (const char *path, GError **error);
/* Refuses the model's own file, under whatever name. @model_path may be NULL. */
gboolean fit_review_check_is_not_model (const char *path, const char *model_path, GError **error);
/* Notes in the user's state folder which review belongs to a model. */
gboolean fit_review_remember_path (const char *model_path, const char *review_path, GError **error);
/* NULL if none was noted. The file may have gone since. */
char *fit_review_recall_path (const char *model_path);

G_END_DECLS
