/* Opening and merging a review's file, and letting it follow terminals to new GlobalIds. */

#include "session/fit-session-private.h"

#include "base/fit-path-text.h"
#include "review/fit-review-pairing.h"
#include "session/fit-settings.h"

typedef struct
{
  char *path;
  FitReview *review;
} Recalling;

typedef struct
{
  FitReview *review;     /* a copy */
  FitPairing *confirmed; /* may be NULL */
  gboolean is_asked_for;
  FitPairing *pairing;
} Matching;

void
fit_session_remember_review (FitSession *self)
{
  const char *model_path = fit_document_get_path (self->document);
  const char *review_path = fit_review_get_path (self->review);

  /* If this fails, the user only has to open the review again. */
  if (model_path != NULL && review_path != NULL)
    fit_review_remember_path (model_path, review_path, NULL);
}

void
fit_session_show_review_notice (FitSession *self)
{
  g_autofree char *notice = fit_review_take_notice (self->review);

  if (notice != NULL)
    fit_session_show_error (self, _ ("About This Review"), notice);
}

guint
fit_session_follow_matches (FitSession *self, FitPairing *pairing)
{
  g_autofree char *author = fit_settings_dup_author ();
  g_autoptr (FitPairing) former = self->confirmed;

  self->confirmed = fit_pairing_ref (pairing);
  return fit_review_follow_pairing (self->review, self->document, pairing, author);
}

static void
matching_free (gpointer data)
{
  Matching *matching = data;

  g_clear_pointer (&matching->pairing, fit_pairing_unref);
  g_clear_pointer (&matching->confirmed, fit_pairing_unref);
  g_object_unref (matching->review);
  g_free (matching);
}

static gboolean
pair_review (FitTask *task, GError **error)
{
  Matching *matching = task->data;

  matching->pairing =
      fit_review_find_pairing (matching->review, task->document, NULL,
                               matching->confirmed != NULL ? matching->confirmed->before : NULL);
  return TRUE;
}

static void
on_review_matched (FitSession *self, FitQuestion *question, const char *response)
{
  g_autofree char *author = fit_settings_dup_author ();
  g_autofree char *message = NULL;
  guint count;

  if (!g_str_equal (response, "match"))
    return;
  count = fit_review_follow_pairing (self->review, self->document, question->pairing, author);
  message = g_strdup_printf (fit_ngettext ("The review has followed %u terminal",
                                           "The review has followed %u terminals", count),
                             count);
  if (count > 0)
    fit_session_tell (self, message);
}

static void
on_review_paired (FitSession *self, FitTask *task)
{
  const Matching *matching = task->data;

  if (fit_pairing_has_proposals (matching->pairing, matching->is_asked_for))
    fit_session_ask_for_matches (self,
                                 (FitQuestion){ .pairing = fit_pairing_ref (matching->pairing),
                                                .answered = on_review_matched });
  else if (matching->is_asked_for)
    task->message = g_strdup (_ ("No terminal of the review needs a match"));
}

static void
match_review (FitSession *self, gboolean is_asked_for)
{
  Matching *matching = g_new (Matching, 1);

  if (self->confirmed != NULL)
    fit_session_follow_matches (self, self->confirmed);
  *matching = (Matching){ fit_review_copy (self->review),
                          self->confirmed != NULL ? fit_pairing_ref (self->confirmed) : NULL,
                          is_asked_for };
  fit_session_run_task (self, (FitTask){ _ ("Comparing the review with the model"), pair_review,
                                         on_review_paired, .data = matching,
                                         .free_data = matching_free });
}

void
fit_session_match_review (FitSession *self, const char *unused)
{
  match_review (self, TRUE);
}

static void
replace_review (FitSession *self, FitReview *review, gboolean keeps_unsaved)
{
  if (keeps_unsaved && fit_review_is_modified (self->review))
    fit_review_merge (review, self->review);
  fit_session_set_review (self, review);
  fit_session_start_review_journal (self);
  fit_session_remember_review (self);
}

static gboolean
read_review (FitTask *task, GError **error)
{
  task->data = fit_review_open (task->argument, task->cancellable, error);
  return task->data != NULL;
}

static void
start_reading (FitSession *self, const char *path, void (*done) (FitSession *, FitTask *))
{
  fit_session_run_task (self,
                        (FitTask){ _ ("Opening the review…"), read_review, done,
                                   .failure = fit_path_text_unopened (path),
                                   .argument = g_strdup (path), .free_data = g_object_unref });
}

static void
conclude (FitSession *self)
{
  fit_session_show_view (self, "review");
  fit_session_show_review_notice (self);
  if (fit_review_has_strays (self->review, self->document))
    match_review (self, FALSE);
}

static void
take_with_unsaved (FitSession *self, FitTask *task)
{
  replace_review (self, task->data, TRUE);
  conclude (self);
}

static void
take_instead (FitSession *self, FitTask *task)
{
  replace_review (self, task->data, FALSE);
  conclude (self);
}

static void
merge_in (FitSession *self, FitTask *task)
{
  guint count = fit_review_merge (self->review, task->data);

  task->message =
      count == 0
          ? g_strdup (_ ("Merged, with no new comments or verdicts"))
          : g_strdup_printf (fit_ngettext ("Merged, with %u new comment or verdict",
                                           "Merged, with %u new comments or verdicts", count),
                             count);
  conclude (self);
}

void
fit_session_merge_review (FitSession *self, const char *path)
{
  start_reading (self, path, merge_in);
}

static void
on_answered (FitSession *self, FitQuestion *question, const char *response)
{
  if (g_str_equal (response, "merge"))
    start_reading (self, question->data, take_with_unsaved);
  else if (g_str_equal (response, "discard"))
    start_reading (self, question->data, take_instead);
}

void
fit_session_open_review (FitSession *self, const char *path)
{
  if (fit_review_is_modified (self->review))
    fit_question_ask (self, (FitQuestion){ "replace-review", .answered = on_answered,
                                           .data = g_strdup (path), .free_data = g_free });
  else
    start_reading (self, path, take_with_unsaved);
}

static void
recalling_free (gpointer data)
{
  Recalling *recalling = data;

  g_clear_object (&recalling->review);
  g_free (recalling->path);
  g_free (recalling);
}

static gboolean
recall (gpointer data, GCancellable *cancellable, GError **error)
{
  Recalling *recalling = data;

  recalling->review = fit_review_open (recalling->path, cancellable, error);
  return recalling->review != NULL;
}

static void
on_recalled (gpointer session, gpointer data, const GError *error)
{
  FitSession *self = session;
  const Recalling *recalling = data;
  g_autofree char *heading = fit_path_text_unopened (recalling->path);

  /* The user may have been quicker. */
  if (self->state == FIT_SESSION_SAVING || fit_review_get_path (self->review) != NULL)
    return;
  if (error == NULL)
    {
      replace_review (self, recalling->review, TRUE);
      g_free (fit_review_take_notice (recalling->review));
    }
  else if (g_file_test (recalling->path, G_FILE_TEST_EXISTS))
    fit_session_show_error (self, heading, error->message);
}

/* Not as a task, since nobody is waiting for it. */
void
fit_session_recall_review (FitSession *self)
{
  static const FitJobSteps steps = { recall, on_recalled, recalling_free };
  Recalling recalling = { fit_review_recall_path (fit_document_get_path (self->document)) };

  if (recalling.path != NULL)
    fit_job_run (&self->recalling, &steps, self, g_memdup2 (&recalling, sizeof recalling));
}
