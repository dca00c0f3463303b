#include "app/window/fit-window-private.h"

#include "app/dialogs/fit-file-chooser.h"
#include "app/fit-application.h"
#include "app/fit-head-start.h"
#include "base/fit-path-text.h"
#include "model/changes/fit-document-file.h"
#include "session/fit-settings.h"

gboolean
fit_window_is_vacant (FitWindow *self)
{
  return self->document == NULL && self->job == FIT_JOB_NONE;
}

gboolean
fit_window_has_file (FitWindow *self, GFile *file)
{
  const char *path = g_file_peek_path (file);

  return fit_path_is_same_file (path, self->job_path) ||
         (self->document != NULL &&
          fit_path_is_same_file (path, fit_document_get_path (self->document)));
}

static void
refuse (FitWindow *self, const char *path, const char *reason)
{
  g_autofree char *name = fit_path_display_name (path);

  if (self->document != NULL)
    {
      g_autofree char *heading = g_strdup_printf (_ ("Could Not Open “%s”"), name);

      fit_window_ask (self, "dialogs/reload-failed-dialog", heading, reason);
      return;
    }
  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    fit_settings_remove_recent (path);
  g_free (self->refused_name);
  g_free (self->refusal);
  self->refused_name = g_steal_pointer (&name);
  self->refusal = g_strdup (reason);
  fit_window_update (self);
}

static void
take_document (FitWindow *self, FitDocument *document)
{
  gboolean is_read_alike = g_strcmp0 (self->encoding, self->job_encoding) == 0;

  g_free (self->encoding);
  self->encoding = g_steal_pointer (&self->job_encoding);
  fit_window_set_document (self, document, is_read_alike);
  fit_settings_add_recent (fit_document_get_path (document));
  fit_window_find_recovered (self);
}

/* Edits that wait for another model are left to their banner. */
static void
adopt (FitWindow *self, FitDocument *document)
{
  take_document (self, document);
  fit_window_recall_review (self);
  if (fit_window_has_recovered (self) &&
      (self->has_crashed || self->recovered_review != NULL || fit_window_count_awaited (self) > 0))
    fit_window_offer_recovered (self);
}

/* The former journals go only once the new ones hold all that they did. */
static void
adopt_again (FitWindow *self, FitDocument *document)
{
  g_autoptr (FitChangeSet) unsaved =
      fit_change_set_copy (fit_document_get_unsaved_changes (self->document));
  g_autoptr (FitJournal) journal = g_object_ref (self->journal);
  g_autoptr (FitReviewJournal) review_journal = g_object_ref (self->review_journal);
  guint n_awaited = fit_window_count_awaited (self);
  FitReplayOutcome outcome = { .is_stored = TRUE };

  fit_journal_flush (journal);
  take_document (self, document);
  fit_review_journal_discard (review_journal);
  if (fit_change_set_get_size (unsaved) > 0)
    outcome = fit_window_replay_now (self, unsaved, FALSE);
  if (outcome.is_stored)
    fit_journal_discard (journal);

  if (outcome.has_conflicts)
    return;
  if (fit_change_set_get_size (unsaved) > 0)
    fit_window_toast (self, _ ("Reloaded, with your unsaved changes"));
  if (fit_window_count_awaited (self) > n_awaited)
    fit_window_offer_recovered (self);
}

typedef struct
{
  FitWindow *window;
  FitProgress *progress;
} Loading;

static void
on_opened (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autofree Loading *loading = user_data;
  g_autoptr (FitWindow) self = loading->window;
  g_autoptr (FitProgress) progress = loading->progress;
  g_autoptr (GError) error = NULL;
  g_autoptr (FitDocument) document = fit_document_open_finish (result, &error);
  g_autofree char *path = g_strdup (self->job_path);

  /* The window has given this job up, and may have begun another. */
  if (progress != self->progress)
    return;
  fit_window_end_job (self);
  if (document == NULL)
    refuse (self, path, error->message);
  else if (self->document == NULL)
    adopt (self, document);
  else
    adopt_again (self, document);
}

static void
load (FitWindow *self, const char *path, const char *encoding)
{
  Loading *loading = g_new (Loading, 1);
  FitProgress *begun = fit_head_start_claim (path, encoding, on_opened, loading);

  g_free (self->job_encoding);
  self->job_encoding = g_strdup (encoding);
  fit_window_begin_job (self, FIT_JOB_LOAD, path);
  if (begun != NULL)
    {
      g_object_unref (self->progress);
      self->progress = begun;
    }
  *loading = (Loading){ g_object_ref (self), g_object_ref (self->progress) };
  if (begun == NULL)
    fit_document_open_async (path, encoding, G_CANCELLABLE (self->progress), on_opened, loading);
}

void
fit_window_open (FitWindow *self, GFile *file, const char *encoding)
{
  g_autofree char *uri = g_file_get_uri (file);

  g_return_if_fail (fit_window_is_vacant (self));

  if (g_file_peek_path (file) != NULL)
    load (self, g_file_peek_path (file), encoding);
  else
    refuse (
        self, uri,
        _ ("Fitout opens files on this computer or on a mounted share. Download the model first."));
}

void
fit_window_open_example (FitWindow *self)
{
  g_autoptr (FitDocument) document = fit_document_new_example ();

  fit_window_set_document (self, document, FALSE);
}

void
fit_window_reload (FitWindow *self, const char *encoding)
{
  if (self->job == FIT_JOB_NONE && fit_window_commit (self))
    load (self, fit_document_get_path (self->document), encoding);
}

static void
on_file_chosen (GtkWindow *window, GFile *file)
{
  if (file != NULL)
    fit_application_open_file (FIT_APPLICATION (g_application_get_default ()), file, NULL);
}

void
fit_window_choose_file (FitWindow *self)
{
  fit_file_chooser_open (GTK_WINDOW (self), on_file_chosen);
}
