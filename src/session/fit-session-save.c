/* Saving the model and the review, and closing once nothing would be lost. */

#include "session/fit-session-private.h"

#include "base/fit-error.h"
#include "base/fit-file-identity.h"
#include "base/fit-path-text.h"
#include "session/fit-settings.h"
#include "session/fit-trace.h"

void
fit_session_give_up_saving (FitSession *self)
{
  self->saves_again = self->saves_review_next = self->closes_when_done = FALSE;
}

static void
ask_for_path (FitSession *self, FitFileSort sort)
{
  g_signal_emit_by_name (self, "path-needed", sort, fit_review_get_version (self->review));
}

static void
on_failure_answered (FitSession *self, FitQuestion *question, const char *response)
{
  if (g_str_equal (response, "save-as"))
    {
      ask_for_path (self, GPOINTER_TO_UINT (question->data));
      return;
    }
  fit_session_give_up_saving (self);
  if (g_str_equal (response, "reload"))
    fit_session_reload (self, self->encoding);
}

static void
report_failure (FitSession *self, FitFileSort sort, const char *path, const GError *error)
{
  FitQuestion question = { "changed-on-disk", .answered = on_failure_answered,
                           .data = GUINT_TO_POINTER (sort) };

  if (g_error_matches (error, FIT_ERROR, FIT_ERROR_CHANGED_ON_DISK) &&
      fit_file_identity_is_same (path, fit_document_get_path (self->document)))
    fit_session_set_notice (self, FIT_NOTICE_CHANGED_ON_DISK, TRUE);
  else
    {
      question.name = "save-failed";
      question.heading = fit_path_text_unsaved (path);
      question.body = g_strdup (error->message);
    }
  fit_question_ask (self, question);
}

static void
conclude_model (FitSession *self)
{
  fit_settings_add_recent (fit_document_get_path (self->document));
  fit_session_set_notice (self, FIT_NOTICE_CHANGED_ON_DISK, FALSE);
  fit_session_watch_file (self);
  fit_trace_mark ("saved");
}

static void
on_saved (GObject *source, GAsyncResult *result, gpointer session)
{
  g_autoptr (FitSession) self = session;
  g_autoptr (GError) error = NULL;
  g_autofree char *path = g_strdup (self->job_path);
  g_autofree char *message = fit_path_text_saved (path);
  FitFileSort sort = FIT_IS_REVIEW (source) ? FIT_FILE_REVIEW : FIT_FILE_MODEL;
  gboolean is_saved = sort == FIT_FILE_REVIEW
                          ? fit_review_save_finish (FIT_REVIEW (source), result, &error)
                          : fit_document_save_finish (FIT_DOCUMENT (source), result, &error);

  if (!is_saved)
    self->saves_again = self->saves_review_next = FALSE;
  fit_session_end_file_job (self);
  if (self->state == FIT_SESSION_CLOSED ||
      g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  if (!is_saved)
    {
      report_failure (self, sort, path, error);
      return;
    }
  fit_session_remember_review (self);
  fit_session_tell (self, message);
  if (sort == FIT_FILE_MODEL)
    conclude_model (self);
  else if (!self->closes_when_done)
    fit_session_show_review_notice (self);
  fit_session_go_on (self);
}

static void
save_model_now (FitSession *self, const char *path)
{
  if (self->state != FIT_SESSION_IDLE)
    fit_session_give_up_saving (self);
  else
    fit_document_save_async (
        self->document, path,
        fit_session_begin_file_job (self, FIT_SESSION_SAVING, path, _ ("Saving…")), on_saved,
        g_object_ref (self));
}

static void
write_model (FitSession *self, const char *path, const FitFileStamp *replaced)
{
  fit_session_run_command (self, save_model_now, path);
}

static void
refuse_model (FitSession *self, const char *path, const GError *error)
{
  report_failure (self, FIT_FILE_MODEL, path, error);
}

static void
refuse_review (FitSession *self, const char *path, const GError *error)
{
  report_failure (self, FIT_FILE_REVIEW, path, error);
}

/* @replaced is NULL for the review's own file. */
static void
write_review (FitSession *self, const char *path, FitBcfVersion version,
              const FitFileStamp *replaced)
{
  g_autoptr (GError) error = NULL;

  if (self->state != FIT_SESSION_IDLE || !fit_session_post_comment (self))
    fit_session_give_up_saving (self);
  else if (!fit_review_check_is_not_model (path, fit_document_get_path (self->document), &error))
    refuse_review (self, path, error);
  else
    {
      if (replaced != NULL)
        fit_review_let_replace (self->review, replaced);
      fit_review_save_async (
          self->review, self->document, path, version,
          fit_session_begin_file_job (self, FIT_SESSION_SAVING, path, _ ("Saving…")), on_saved,
          g_object_ref (self));
    }
}

static void
write_review_2_1 (FitSession *self, const char *path, const FitFileStamp *replaced)
{
  write_review (self, path, FIT_BCF_2_1, replaced);
}

static void
write_review_3_0 (FitSession *self, const char *path, const FitFileStamp *replaced)
{
  write_review (self, path, FIT_BCF_3_0, replaced);
}

static void
save_to (FitSession *self, const FitOutput *output, GFile *file)
{
  g_autofree char *uri = g_file_get_uri (file);
  g_autoptr (GError) error = NULL;

  if (g_file_peek_path (file) != NULL)
    {
      fit_session_write_or_ask (self, output, g_file_peek_path (file));
      return;
    }
  fit_fail (&error, FIT_ERROR_WRITE, "%s",
            _ ("Fitout saves to this computer or to a mounted share. Choose another folder."));
  output->refuse (self, uri, error);
}

void
fit_session_save_as (FitSession *self, GFile *file)
{
  static const FitOutput output = { FIT_FILE_MODEL, FALSE, write_model, refuse_model };

  save_to (self, &output, file);
}

void
fit_session_save_review_as (FitSession *self, GFile *file, FitBcfVersion version)
{
  static const FitOutput outputs[] = {
    [FIT_BCF_2_1] = { FIT_FILE_REVIEW, TRUE, write_review_2_1, refuse_review },
    [FIT_BCF_3_0] = { FIT_FILE_REVIEW, TRUE, write_review_3_0, refuse_review },
  };

  save_to (self, &outputs[version], file);
}

void
fit_session_save_review (FitSession *self, const char *unused)
{
  const char *path = fit_review_get_path (self->review);

  if (path != NULL)
    write_review (self, path, fit_review_get_version (self->review), NULL);
  else
    ask_for_path (self, FIT_FILE_REVIEW);
}

void
fit_session_save (FitSession *self)
{
  const char *path = fit_document_get_path (self->document);

  if (self->state == FIT_SESSION_OPENING || !fit_session_commit (self))
    fit_session_give_up_saving (self);
  else if (self->state == FIT_SESSION_SAVING || fit_session_is_editing (self))
    self->saves_again = TRUE;
  else if (!fit_document_is_modified (self->document) && fit_session_has_unsaved_review (self))
    fit_session_save_review (self, NULL);
  else
    {
      self->saves_review_next = TRUE;
      if (path != NULL)
        save_model_now (self, path);
      else
        ask_for_path (self, FIT_FILE_MODEL);
    }
}

void
fit_session_go_on (FitSession *self)
{
  gboolean saves_again = self->saves_again;
  gboolean saves_review = self->saves_review_next || saves_again;

  if (self->state != FIT_SESSION_IDLE || fit_session_is_editing (self))
    return;
  self->saves_again = self->saves_review_next = FALSE;
  if (saves_again && fit_document_is_modified (self->document))
    fit_session_save (self);
  else if (saves_review && fit_session_has_unsaved_review (self))
    fit_session_save_review (self, NULL);
  else if (self->closes_when_done)
    {
      self->closes_when_done = FALSE;
      fit_session_request_close (self);
    }
}

gboolean
fit_session_is_modified (FitSession *self)
{
  return self->document != NULL &&
         (fit_document_is_modified (self->document) || fit_review_is_modified (self->review));
}

char *
fit_session_describe_unsaved (FitSession *self, gboolean is_typing)
{
  g_autofree char *name = fit_session_is_open (self) ? fit_session_dup_model_name (self) : NULL;

  if (name == NULL)
    return NULL;
  if (fit_document_is_modified (self->document) || fit_session_is_editing (self) || is_typing)
    return g_strdup_printf (_ ("“%s” has unsaved changes"), name);
  if (fit_session_has_unsaved_review (self))
    return g_strdup_printf (_ ("The review of “%s” is not saved"), name);
  return NULL;
}

/* NULL if nothing would be. */
static char *
describe_loss (FitSession *self)
{
  g_autofree char *name = fit_session_dup_model_name (self);
  gboolean loses_review = fit_session_has_unsaved_review (self);

  if (fit_document_is_modified (self->document) && loses_review)
    return g_strdup_printf (
        _ ("“%s” and its review have unsaved changes. If you do not save them, they will be lost."),
        name);
  if (fit_document_is_modified (self->document))
    return g_strdup_printf (
        _ ("“%s” has unsaved changes. If you do not save them, they will be lost."), name);
  if (loses_review)
    return g_strdup_printf (_ ("The review of “%s” has unsaved comments or verdicts. If you do not "
                               "save them, they will be lost."),
                            name);
  return NULL;
}

static void
on_close_answered (FitSession *self, FitQuestion *question, const char *response)
{
  self->is_asking_to_close = FALSE;
  self->closes_when_done = g_str_equal (response, "save");
  if (self->closes_when_done)
    fit_session_save (self);
  else if (g_str_equal (response, "discard"))
    fit_session_close (self);
}

void
fit_session_request_close (FitSession *self)
{
  char *loss;

  if (self->state == FIT_SESSION_CLOSED || self->is_asking_to_close || !fit_session_commit (self))
    return;
  if (fit_session_is_editing (self) || self->state == FIT_SESSION_SAVING)
    {
      self->closes_when_done = TRUE;
      return;
    }
  loss = self->document != NULL ? describe_loss (self) : NULL;
  if (loss == NULL)
    {
      fit_session_close (self);
      return;
    }
  /* A reload must not swap the document under the question. */
  if (self->state == FIT_SESSION_OPENING)
    fit_session_cancel (self);
  self->is_asking_to_close = TRUE;
  fit_question_ask (self,
                    (FitQuestion){ "save-changes", NULL, loss, .answered = on_close_answered });
}
