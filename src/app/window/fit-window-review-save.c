#include "app/window/fit-window-private.h"

#include <string.h>

#include "app/dialogs/fit-file-chooser.h"
#include "base/fit-path-text.h"
#include "session/fit-session-output.h"

static void save_as (FitWindow *self, FitBcfVersion version);

static void
on_failure_response (FitWindow *self, const char *response)
{
  if (g_str_equal (response, "save-as"))
    save_as (self, fit_review_get_version (fit_window_get_review (self)));
  else
    self->closes_after_save = FALSE;
}

static void
report_failure (FitWindow *self, const char *path, const char *reason)
{
  g_autofree char *name = fit_path_display_name (path);
  g_autofree char *heading = g_strdup_printf (_ ("Could Not Save “%s”"), name);

  g_signal_connect_object (fit_window_ask (self, "dialogs/save-failed-dialog", heading, reason),
                           "response", G_CALLBACK (on_failure_response), self, G_CONNECT_SWAPPED);
}

static void
on_saved (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (FitWindow) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autofree char *path = g_strdup (self->job_path);
  g_autofree char *name = fit_path_display_name (path);
  g_autofree char *message = g_strdup_printf (_ ("Saved “%s”"), name);
  gboolean is_saved = fit_review_save_finish (FIT_REVIEW (source), result, &error);

  self->saves_again &= is_saved;
  fit_window_end_job (self);
  if (self->is_closed)
    return;
  if (is_saved)
    {
      fit_window_remember_review (self);
      fit_window_toast (self, message);
      if (!self->closes_after_save)
        fit_window_show_review_notice (self);
      fit_window_go_on_after_save (self);
    }
  else if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    self->closes_after_save = FALSE;
  else
    report_failure (self, path, error->message);
}

/* @replaced is NULL for the review's own file. */
static void
save_to (FitWindow *self, const char *path, FitBcfVersion version, const FitFileStamp *replaced)
{
  g_autoptr (GError) error = NULL;

  if (self->job != FIT_JOB_NONE || !fit_window_post_comment (self))
    self->closes_after_save = FALSE;
  else if (!fit_review_check_is_not_model (path, fit_document_get_path (self->document), &error))
    report_failure (self, path, error->message);
  else
    {
      if (replaced != NULL)
        fit_review_let_replace (fit_window_get_review (self), replaced);
      fit_window_begin_job (self, FIT_JOB_SAVE, path);
      fit_review_save_async (fit_window_get_review (self), self->document, self->job_path, version,
                             G_CANCELLABLE (self->progress), on_saved, g_object_ref (self));
    }
}

static void
give_up (FitWindow *self)
{
  self->closes_after_save = FALSE;
}

static void
refuse (FitWindow *self, const char *path, const GError *error)
{
  report_failure (self, path, error->message);
}

static void
write_2_1 (FitWindow *self, const char *path, const FitFileStamp *replaced)
{
  save_to (self, path, FIT_BCF_2_1, replaced);
}

static void
write_3_0 (FitWindow *self, const char *path, const FitFileStamp *replaced)
{
  save_to (self, path, FIT_BCF_3_0, replaced);
}

static void
save_or_ask (FitWindow *self, const char *path, FitBcfVersion version)
{
  static const FitOutput outputs[] = {
    [FIT_BCF_2_1] = { FIT_FILE_REVIEW, TRUE, write_2_1, refuse, give_up },
    [FIT_BCF_3_0] = { FIT_FILE_REVIEW, TRUE, write_3_0, refuse, give_up },
  };

  fit_write_or_ask (self, &outputs[version], path);
}

static void
save_to_chosen (FitWindow *self, GFile *file, FitBcfVersion version)
{
  g_autofree char *uri = file != NULL ? g_file_get_uri (file) : NULL;

  if (file == NULL || self->is_closed)
    self->closes_after_save = FALSE;
  else if (g_file_peek_path (file) == NULL)
    report_failure (
        self, uri,
        _ ("Fitout saves to this computer or to a mounted share. Choose another folder."));
  else
    save_or_ask (self, g_file_peek_path (file), version);
}

static void
on_chosen (GtkWindow *window, GFile *file)
{
  save_to_chosen (FIT_WINDOW (window), file, FIT_BCF_2_1);
}

static void
on_chosen_for_3 (GtkWindow *window, GFile *file)
{
  save_to_chosen (FIT_WINDOW (window), file, FIT_BCF_3_0);
}

static void
save_as (FitWindow *self, FitBcfVersion version)
{
  g_autofree char *path = fit_review_suggest_path (fit_window_get_review (self),
                                                   fit_document_get_path (self->document));

  fit_file_chooser_ask_at (GTK_WINDOW (self), _ ("Save the Review"), FIT_REVIEW_FILTERS, path,
                           version == FIT_BCF_3_0 ? on_chosen_for_3 : on_chosen);
}

void
fit_window_save_review (FitWindow *self)
{
  FitReview *review = fit_window_get_review (self);

  if (fit_review_get_path (review) != NULL)
    save_to (self, fit_review_get_path (review), fit_review_get_version (review), NULL);
  else
    save_as (self, FIT_BCF_2_1);
}

static void
on_save (FitWindow *self, const char *argument)
{
  fit_window_save_review (self);
}

/* These two ask where, unless they are given a path. */
static void
save_2_1 (FitWindow *self, const char *path)
{
  if (path != NULL)
    save_or_ask (self, path, FIT_BCF_2_1);
  else
    save_as (self, FIT_BCF_2_1);
}

static void
save_3_0 (FitWindow *self, const char *path)
{
  if (path != NULL)
    save_or_ask (self, path, FIT_BCF_3_0);
  else
    save_as (self, FIT_BCF_3_0);
}

void
fit_window_add_review_saving (FitWindow *self)
{
  static const FitCommandEntry entries[] = {
    { "save-review", on_save },
    { "save-review-as", save_2_1 },
    { "save-review-to", save_2_1, TRUE },
    { "save-review-3-as", save_3_0 },
    { "save-review-3-to", save_3_0, TRUE },
  };

  fit_window_add_commands (self, entries, G_N_ELEMENTS (entries));
}
