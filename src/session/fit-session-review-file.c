/* The window's review, and its file: opening and merging. */

#include "app/window/fit-window-private.h"

#include "app/dialogs/fit-file-chooser.h"
#include "base/fit-path-text.h"

FitReviewDesk *
fit_window_get_desk (FitWindow *self)
{
  return self->desk;
}

FitReview *
fit_window_get_review (FitWindow *self)
{
  return fit_review_desk_get_review (self->desk);
}

FitDocument *
fit_window_get_baseline (FitWindow *self)
{
  return fit_comparison_get_baseline (fit_review_desk_get_comparison (self->desk));
}

const char *
fit_window_get_baseline_name (FitWindow *self)
{
  return fit_review_desk_get_baseline_name (self->desk);
}

gboolean
fit_window_has_unsaved_review (FitWindow *self)
{
  return fit_review_is_modified (fit_window_get_review (self)) ||
         !fit_comment_draft_is_blank (fit_review_desk_get_draft (self->desk));
}

static void
show_review (FitWindow *self)
{
  g_action_group_change_action_state (G_ACTION_GROUP (self), "view",
                                      g_variant_new_string ("review"));
}

gboolean
fit_window_post_comment (FitWindow *self)
{
  guint count = fit_window_get_selection (self)->len;
  gboolean is_blank = fit_comment_draft_is_blank (fit_review_desk_get_draft (self->desk));
  g_autoptr (GError) error = NULL;
  g_autofree char *message = NULL;

  if (!fit_review_desk_post_draft (self->desk, &error))
    {
      show_review (self);
      fit_window_toast (self, error->message);
      return FALSE;
    }
  /* Otherwise it is there to be seen. */
  if (is_blank || (count == 1 && self->view == FIT_VIEW_REVIEW))
    return TRUE;
  message = g_strdup_printf (
      fit_ngettext ("Comment added to %u terminal", "Comment added to %u terminals", count), count);
  fit_window_toast (self, message);
  return TRUE;
}

void
fit_window_remember_review (FitWindow *self)
{
  const char *model_path = fit_document_get_path (self->document);
  const char *review_path = fit_review_get_path (fit_window_get_review (self));

  /* If this fails, the user only has to open the review again. */
  if (model_path != NULL && review_path != NULL)
    fit_review_remember_path (model_path, review_path, NULL);
}

void
fit_window_show_review_notice (FitWindow *self)
{
  g_autofree char *notice = fit_review_take_notice (fit_window_get_review (self));

  if (notice != NULL)
    fit_window_show_error (self, _ ("About This Review"), notice);
}

typedef enum
{
  OPENING_KEEPS,    /* what is unsaved in the review that is open */
  OPENING_DISCARDS, /* that */
  OPENING_MERGES,   /* into the review that is open */
} OpeningKind;

typedef struct
{
  char *path;
  OpeningKind kind;
  FitReview *review;
} Opening;

static Opening *
opening_new (const char *path, OpeningKind kind)
{
  return g_memdup2 (&(Opening){ g_strdup (path), kind }, sizeof (Opening));
}

static void
opening_free (gpointer data)
{
  Opening *opening = data;

  g_clear_object (&opening->review);
  g_free (opening->path);
  g_free (opening);
}

static gboolean
read_review (FitDocument *clone, gpointer data, GCancellable *cancellable, GError **error)
{
  Opening *opening = data;

  opening->review = fit_review_open (opening->path, cancellable, error);
  return opening->review != NULL;
}

static gboolean
replace_review (FitWindow *self, const Opening *opening, GError **error)
{
  FitReview *old = fit_window_get_review (self);

  if (opening->kind == OPENING_KEEPS && fit_review_is_modified (old) &&
      !fit_review_merge (opening->review, old, NULL, error))
    return FALSE;
  fit_review_desk_set_review (self->desk, opening->review);
  fit_window_start_review_journal (self);
  fit_window_remember_review (self);
  return TRUE;
}

static gboolean
merge_review (FitWindow *self, const Opening *opening, GError **error)
{
  g_autofree char *message = NULL;
  guint count;

  if (!fit_review_merge (fit_window_get_review (self), opening->review, &count, error))
    return FALSE;
  message = g_strdup_printf (fit_ngettext ("Merged, with %u new comment or verdict",
                                           "Merged, with %u new comments or verdicts", count),
                             count);
  fit_window_toast (self, count > 0 ? message : _ ("Merged, with no new comments or verdicts"));
  return TRUE;
}

static void
report_unopened (FitWindow *self, const char *path, const GError *error)
{
  g_autofree char *name = fit_path_display_name (path);
  g_autofree char *heading = g_strdup_printf (_ ("Could Not Open “%s”"), name);

  fit_window_show_error (self, heading, error->message);
}

static void
on_read (FitWindow *self, gpointer data, const GError *error)
{
  Opening *opening = data;
  g_autoptr (GError) refusal = NULL;

  if (error != NULL ||
      !(opening->kind == OPENING_MERGES ? merge_review : replace_review) (self, opening, &refusal))
    {
      report_unopened (self, opening->path, error != NULL ? error : refusal);
      return;
    }
  show_review (self);
  fit_window_show_review_notice (self);
}

static void
start_reading (FitWindow *self, const char *path, OpeningKind kind)
{
  static const FitTask task = { read_review, on_read, opening_free };

  fit_window_run_task (self, _ ("Opening the review…"), &task, opening_new (path, kind));
}

static void
recall_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  GError *error = NULL;

  if (read_review (NULL, data, cancellable, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
on_recalled (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (FitWindow) self = user_data;
  const Opening *opening = g_task_get_task_data (G_TASK (result));
  g_autoptr (GError) error = NULL;
  gboolean is_read = g_task_propagate_boolean (G_TASK (result), &error);

  /* The user may have been quicker. */
  if (self->is_closed || self->job == FIT_JOB_SAVE ||
      fit_review_get_path (fit_window_get_review (self)) != NULL)
    return;
  if (is_read && replace_review (self, opening, &error))
    g_free (fit_review_take_notice (opening->review));
  else if (g_file_test (opening->path, G_FILE_TEST_EXISTS))
    report_unopened (self, opening->path, error);
}

/* Not as one of the window's tasks, since nobody is waiting for it. */
void
fit_window_recall_review (FitWindow *self)
{
  g_autofree char *path = fit_review_recall_path (fit_document_get_path (self->document));
  g_autoptr (GTask) task = NULL;

  if (path == NULL)
    return;
  task = g_task_new (NULL, NULL, on_recalled, g_object_ref (self));
  g_task_set_task_data (task, opening_new (path, OPENING_KEEPS), opening_free);
  g_task_run_in_thread (task, recall_in_thread);
}

static void
on_replace_response (FitWindow *self, const char *response)
{
  g_autofree char *path = g_steal_pointer (&self->review_to_open);

  if (path != NULL && !self->is_closed && !g_str_equal (response, "cancel"))
    start_reading (self, path, g_str_equal (response, "merge") ? OPENING_KEEPS : OPENING_DISCARDS);
}

static void
open_from (FitWindow *self, const char *path)
{
  if (!fit_review_is_modified (fit_window_get_review (self)))
    {
      start_reading (self, path, OPENING_KEEPS);
      return;
    }
  g_free (self->review_to_open);
  self->review_to_open = g_strdup (path);
  g_signal_connect_object (fit_window_ask (self, "dialogs/replace-review-dialog", NULL, NULL),
                           "response", G_CALLBACK (on_replace_response), self, G_CONNECT_SWAPPED);
}

static void
merge_from (FitWindow *self, const char *path)
{
  start_reading (self, path, OPENING_MERGES);
}

static void
on_chosen_to_open (GtkWindow *window, GFile *file)
{
  fit_file_chooser_pass_on (window, "open-review-from", file);
}

static void
on_chosen_to_merge (GtkWindow *window, GFile *file)
{
  fit_file_chooser_pass_on (window, "merge-review-from", file);
}

static void
ask_to_open (FitWindow *self, const char *argument)
{
  fit_file_chooser_ask (GTK_WINDOW (self), _ ("Open a Review"), FIT_REVIEW_FILTERS, NULL,
                        on_chosen_to_open);
}

static void
ask_to_merge (FitWindow *self, const char *argument)
{
  fit_file_chooser_ask (GTK_WINDOW (self), _ ("Merge a Review"), FIT_REVIEW_FILTERS, NULL,
                        on_chosen_to_merge);
}

void
fit_window_add_review_opening (FitWindow *self)
{
  static const FitCommandEntry entries[] = {
    { "open-review", ask_to_open },
    { "open-review-from", open_from, TRUE },
    { "merge-review", ask_to_merge },
    { "merge-review-from", merge_from, TRUE },
  };

  fit_window_add_commands (self, entries, G_N_ELEMENTS (entries));
}
