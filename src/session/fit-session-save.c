#include "app/window/fit-window-private.h"

#include "app/dialogs/fit-file-chooser.h"
#include "app/workarounds/fit-dialog-mends.h"
#include "base/fit-error.h"
#include "base/fit-path-text.h"
#include "model/changes/fit-document-file.h"
#include "session/fit-session-output.h"
#include "session/fit-settings.h"
#include "session/fit-trace.h"

static void
on_failure_response (FitWindow *self, const char *response)
{
  if (g_str_equal (response, "save-as"))
    {
      fit_window_save_as (self);
      return;
    }
  self->closes_after_save = FALSE;
  if (g_str_equal (response, "reload"))
    fit_window_reload (self, self->encoding);
}

static void
report_failure (FitWindow *self, const char *path, const GError *error)
{
  g_autofree char *name = fit_path_display_name (path);
  g_autofree char *heading = g_strdup_printf (_ ("Could Not Save “%s”"), name);
  AdwMessageDialog *dialog;

  if (g_error_matches (error, FIT_ERROR, FIT_ERROR_CHANGED_ON_DISK) &&
      fit_path_is_same_file (path, fit_document_get_path (self->document)))
    {
      fit_window_set_notice (self, FIT_NOTICE_CHANGED_ON_DISK, TRUE);
      dialog = fit_window_ask (self, "dialogs/changed-on-disk-dialog", NULL, NULL);
    }
  else
    dialog = fit_window_ask (self, "dialogs/save-failed-dialog", heading, error->message);
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_failure_response), self,
                           G_CONNECT_SWAPPED);
}

static void
conclude_save (FitWindow *self)
{
  g_autofree char *name = fit_window_get_model_name (self);
  g_autofree char *message = g_strdup_printf (_ ("Saved “%s”"), name);

  fit_settings_add_recent (fit_document_get_path (self->document));
  fit_window_set_notice (self, FIT_NOTICE_CHANGED_ON_DISK, FALSE);
  fit_window_watch_file (self);
  fit_window_remember_review (self);
  fit_window_toast (self, message);
  fit_trace_mark ("saved");
}

void
fit_window_go_on_after_save (FitWindow *self)
{
  gboolean saves_again = self->saves_again;
  gboolean saves_review = self->saves_review_next || saves_again;

  self->saves_again = self->saves_review_next = FALSE;
  if (saves_again && fit_document_is_modified (self->document))
    fit_window_save (self);
  else if (saves_review && fit_window_has_unsaved_review (self))
    fit_window_save_review (self);
  else if (self->closes_after_save)
    {
      self->closes_after_save = FALSE;
      gtk_window_close (GTK_WINDOW (self));
    }
}

static void
on_saved (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (FitWindow) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autofree char *path = g_strdup (self->job_path);
  gboolean is_saved = fit_document_save_finish (FIT_DOCUMENT (source), result, &error);

  self->saves_again &= is_saved;
  self->saves_review_next &= is_saved;
  fit_window_end_job (self);
  if (self->is_closed)
    return;
  if (!is_saved)
    {
      if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        self->closes_after_save = FALSE;
      else
        report_failure (self, path, error);
      return;
    }

  conclude_save (self);
  fit_window_go_on_after_save (self);
}

static void
start_save (FitWindow *self, const char *path)
{
  fit_window_begin_job (self, FIT_JOB_SAVE, path);
  fit_document_save_async (self->document, self->job_path, FIT_SAVE_DEFAULT,
                           G_CANCELLABLE (self->progress), on_saved, g_object_ref (self));
}

static void
give_up (FitWindow *self)
{
  self->closes_after_save = self->saves_review_next = FALSE;
}

static void
save_to_path (FitWindow *self, const char *path, const FitFileStamp *replaced)
{
  if (self->job == FIT_JOB_NONE && fit_window_commit (self))
    start_save (self, path);
  else
    give_up (self);
}

void
fit_window_save_to (FitWindow *self, GFile *file)
{
  static const FitOutput output = { FIT_FILE_MODEL, FALSE, save_to_path, report_failure, give_up };
  g_autofree char *uri = g_file_get_uri (file);
  g_autoptr (GError) error = NULL;

  if (self->job != FIT_JOB_NONE || !fit_window_commit (self))
    self->closes_after_save = FALSE;
  else if (g_file_peek_path (file) != NULL)
    fit_write_or_ask (self, &output, g_file_peek_path (file));
  else
    {
      fit_fail (&error, FIT_ERROR_WRITE, "%s",
                _ ("Fitout saves to this computer or to a mounted share. Choose another folder."));
      report_failure (self, uri, error);
    }
}

static void
on_file_chosen (GtkWindow *window, GFile *file)
{
  FitWindow *self = FIT_WINDOW (window);

  if (file != NULL && !self->is_closed)
    fit_window_save_to (self, file);
  else
    give_up (self);
}

void
fit_window_save_as (FitWindow *self)
{
  g_autofree char *name = g_strconcat (_ ("Example Building"), ".ifc", NULL);

  if (fit_window_commit (self))
    fit_file_chooser_save (GTK_WINDOW (self), fit_document_get_path (self->document), name,
                           on_file_chosen);
}

static void
save_model_and_review (FitWindow *self)
{
  self->saves_review_next = TRUE;
  if (fit_document_get_path (self->document) == NULL)
    fit_window_save_as (self);
  else
    start_save (self, fit_document_get_path (self->document));
}

void
fit_window_save (FitWindow *self)
{
  if (self->job == FIT_JOB_LOAD || !fit_window_commit (self))
    self->closes_after_save = FALSE;
  else if (self->job == FIT_JOB_SAVE)
    self->saves_again = TRUE;
  else if (!fit_document_is_modified (self->document) && fit_window_has_unsaved_review (self))
    fit_window_save_review (self);
  else
    save_model_and_review (self);
}

static void
on_close_response (FitWindow *self, const char *response, GtkWindow *dialog)
{
  self->is_asking_to_close = FALSE;
  if (g_str_equal (response, "save"))
    {
      self->closes_after_save = TRUE;
      fit_window_save (self);
    }
  else if (g_str_equal (response, "discard"))
    {
      fit_let_dialog_outlive_parent (dialog);
      self->is_closed = TRUE;
      gtk_window_close (GTK_WINDOW (self));
    }
}

gboolean
fit_window_confirm_close (FitWindow *self)
{
  g_autofree char *name = NULL;
  g_autofree char *body = NULL;

  if (self->document == NULL)
    return TRUE;
  if (self->is_asking_to_close || !fit_window_commit (self))
    return FALSE;
  if (self->is_editing)
    {
      self->closes_after_edit = TRUE;
      return FALSE;
    }
  if (self->job == FIT_JOB_SAVE)
    {
      self->closes_after_save = TRUE;
      return FALSE;
    }
  if (!fit_document_is_modified (self->document) && !fit_window_has_unsaved_review (self))
    return TRUE;

  /* A reload must not swap the document under the question. */
  fit_window_cancel_job (self);
  name = fit_window_get_model_name (self);
  if (!fit_window_has_unsaved_review (self))
    body = g_strdup_printf (
        _ ("“%s” has unsaved changes. If you do not save them, they will be lost."), name);
  else if (fit_document_is_modified (self->document))
    body = g_strdup_printf (
        _ ("“%s” and its review have unsaved changes. If you do not save them, they will be lost."),
        name);
  else
    body = g_strdup_printf (_ ("The review of “%s” has unsaved comments or verdicts. If you do not "
                               "save them, they will be lost."),
                            name);
  self->is_asking_to_close = TRUE;
  g_signal_connect_object (fit_window_ask (self, "dialogs/save-changes-dialog", NULL, body),
                           "response", G_CALLBACK (on_close_response), self, G_CONNECT_SWAPPED);
  return FALSE;
}
