/* Opening the model, and reading it again. */

#include "session/fit-session-private.h"

#include "base/fit-file-identity.h"
#include "base/fit-path-text.h"
#include "check/ids/fit-ids-store.h"
#include "model/changes/fit-change-traits.h"
#include "model/changes/fit-replay.h"
#include "session/fit-settings.h"

typedef struct
{
  char *path;
  char *encoding;
  FitUnitSystem units;
  guint revision;
  FitChangeSet *unsaved; /* NULL unless it is a reload */

  FitDocument *document;
  GError *requirements_error;
  FitDocument *edited; /* a clone with what could be made of the unsaved edits */
  GPtrArray *conflicts;
} Opening;

static void load (FitSession *self, const char *path, const char *encoding);

static void
opening_free (gpointer data)
{
  Opening *opening = data;

  g_clear_pointer (&opening->conflicts, g_ptr_array_unref);
  fit_session_release_clone (opening->edited);
  g_clear_error (&opening->requirements_error);
  g_clear_object (&opening->document);
  g_clear_pointer (&opening->unsaved, fit_change_set_free);
  g_free (opening->encoding);
  g_free (opening->path);
  g_free (opening);
}

static gboolean
read_model (gpointer data, GCancellable *cancellable, GError **error)
{
  Opening *opening = data;
  g_autoptr (FitIds) ids = NULL;

  opening->document = fit_document_open (opening->path, opening->encoding, cancellable, error);
  if (opening->document == NULL)
    return FALSE;
  fit_document_prepare (opening->document);
  ids = fit_ids_store_recall (fit_document_get_path (opening->document),
                              &opening->requirements_error);
  fit_ids_attach (ids, opening->document);
  if (opening->unsaved != NULL && fit_change_set_get_size (opening->unsaved) > 0)
    {
      opening->edited = fit_document_clone_for_editing (opening->document);
      opening->conflicts = fit_replay (opening->edited, opening->unsaved, opening->units, FALSE);
    }
  return TRUE;
}

static void
refuse (FitSession *self, const char *path, const char *reason)
{
  if (self->document != NULL)
    {
      fit_question_ask (
          self, (FitQuestion){ "reload-failed", fit_path_text_unopened (path), g_strdup (reason) });
      return;
    }
  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    fit_settings_remove_recent (path);
  g_free (self->refused_path);
  g_free (self->refusal);
  self->refused_path = g_strdup (path);
  self->refusal = g_strdup (reason);
  g_object_notify (G_OBJECT (self), "refusal");
}

const char *
fit_session_get_refusal (FitSession *self, char **heading)
{
  *heading = self->refusal != NULL ? fit_path_text_unopened (self->refused_path) : NULL;
  return self->refusal;
}

static void
take_document (FitSession *self, Opening *opening)
{
  gboolean is_read_alike = g_strcmp0 (self->encoding, opening->encoding) == 0;

  g_free (self->encoding);
  self->encoding = g_steal_pointer (&opening->encoding);
  fit_session_set_document (self, opening->document, is_read_alike);
  fit_settings_add_recent (fit_document_get_path (opening->document));
  if (opening->requirements_error != NULL)
    fit_session_show_error (self, _ ("Could Not Load the Requirements"),
                            opening->requirements_error->message);
  fit_session_find_recovered (self);
}

/* Edits that wait for another model are left to their notice. */
static void
adopt (FitSession *self, Opening *opening)
{
  take_document (self, opening);
  fit_session_recall_review (self);
  if (fit_session_has_recovered (self) &&
      (self->has_crashed || self->recovered_review != NULL || fit_session_count_awaited (self) > 0))
    fit_session_offer_recovered (self);
}

/* The former journals go only once the new ones hold all that they did. */
static void
adopt_again (FitSession *self, Opening *opening)
{
  g_autoptr (FitJournal) journal = g_object_ref (self->journal);
  g_autoptr (FitJournal) review_journal = g_object_ref (self->review_journal);
  guint n_awaited = fit_session_count_awaited (self);
  gboolean is_made, is_stored = TRUE;

  fit_journal_flush (journal);
  /* Only the model that they were made in can tell what their terminals were like. */
  if (opening->edited != NULL)
    fit_change_traits_note (opening->unsaved, self->document);
  take_document (self, opening);
  fit_journal_discard (review_journal);
  is_made =
      opening->edited != NULL && fit_document_take_over (self->document, opening->edited, NULL);
  if (is_made)
    is_stored = fit_session_settle_replay (self, opening->unsaved, opening->conflicts, FALSE);
  else if (opening->edited != NULL)
    is_stored = fit_session_change_waiting (self, NULL, opening->unsaved);
  if (is_stored)
    fit_journal_discard (journal);

  if (is_made)
    fit_session_offer_to_twins (self, opening->unsaved);
  if (is_made && opening->conflicts->len > 0)
    return;
  if (is_made)
    fit_session_tell (self, _ ("Reloaded, with your unsaved changes"));
  if (fit_session_count_awaited (self) > n_awaited)
    fit_session_offer_recovered (self);
}

static void
on_read (gpointer session, gpointer data, const GError *error)
{
  FitSession *self = session;
  Opening *opening = data;

  fit_session_end_file_job (self);
  if (error != NULL)
    refuse (self, opening->path, error->message);
  else if (opening->revision != self->revision)
    load (self, opening->path, opening->encoding); /* with the edit that came meanwhile */
  else if (self->document == NULL)
    adopt (self, opening);
  else
    adopt_again (self, opening);
}

static void
load (FitSession *self, const char *path, const char *encoding)
{
  static const FitJobSteps steps = { read_model, on_read, opening_free };
  g_autofree char *name = fit_path_text_name (path);
  g_autofree char *title = g_strdup_printf (_ ("Opening “%s”"), name);
  Opening opening = { g_strdup (path), g_strdup (g_strcmp0 (encoding, "") != 0 ? encoding : NULL),
                      fit_settings_get_units (), self->revision };

  if (self->document != NULL)
    opening.unsaved = fit_change_set_copy (fit_document_get_unsaved_changes (self->document));
  fit_session_begin_file_job (self, FIT_SESSION_OPENING, path, title);
  fit_job_run (&self->file_job, &steps, self, g_memdup2 (&opening, sizeof opening));
}

void
fit_session_open (FitSession *self, GFile *file, const char *encoding)
{
  g_autofree char *uri = g_file_get_uri (file);

  g_return_if_fail (fit_session_is_vacant (self));

  if (g_file_peek_path (file) != NULL)
    load (self, g_file_peek_path (file), encoding);
  else
    refuse (
        self, uri,
        _ ("Fitout opens files on this computer or on a mounted share. Download the model first."));
}

void
fit_session_open_example (FitSession *self)
{
  g_autoptr (FitDocument) document = fit_document_new_example ();

  fit_session_set_document (self, document, FALSE);
}

static void
reload_now (FitSession *self, const char *encoding)
{
  if (self->state == FIT_SESSION_IDLE)
    load (self, fit_document_get_path (self->document), encoding);
}

void
fit_session_reload (FitSession *self, const char *encoding)
{
  fit_session_run_command (self, reload_now, encoding);
}

gboolean
fit_session_is_vacant (FitSession *self)
{
  return self->document == NULL && self->state == FIT_SESSION_IDLE;
}

gboolean
fit_session_has_file (FitSession *self, GFile *file)
{
  const char *path = g_file_peek_path (file);

  return fit_file_identity_is_same (path, self->job_path) ||
         (self->document != NULL &&
          fit_file_identity_is_same (path, fit_document_get_path (self->document)));
}

const char *
fit_session_get_encoding (FitSession *self)
{
  return self->encoding;
}
