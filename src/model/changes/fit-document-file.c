#include "model/changes/fit-document-file.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/fit-atomic-file.h"
#include "base/fit-error.h"
#include "base/fit-file-identity.h"
#include "base/fit-i18n.h"
#include "base/fit-progress.h"
#include "base/fit-zip.h"
#include "model/changes/fit-change-traits.h"
#include "model/changes/fit-ledger.h"
#include "model/document/fit-document-private.h"

#define COMPARED_CHUNK 65536

/* All that a save needs, so that it can run while the document goes on changing. */
typedef struct
{
  FitDiskState target;
  guint serial;
  GBytes *archive;
  guint member;
  FitFileStamp expected;
  FitLedgerState ledger;    /* as it is to be afterwards */
  FitChangeSet *superseded; /* of the changes that were saved before */
  FitDocument *document;    /* as it is saved, to note the traits of its terminals */
  GCancellable *cancellable;
} Save;

void
fit_document_prepare (FitDocument *self)
{
  g_array_unref (fit_records_find_property_referrers (self->records, FIT_STEP_NO_ID));
  fit_document_consult_ledger (self);
}

static gboolean
compare_with_stream (gpointer stream, const void *data, gsize length, GError **error)
{
  char chunk[COMPARED_CHUNK];

  for (gsize done = 0; done < length; done += sizeof chunk)
    {
      gsize part = MIN (length - done, sizeof chunk);

      if (fread (chunk, 1, part, stream) != part ||
          memcmp (chunk, (const char *) data + done, part) != 0)
        return FALSE;
    }
  return TRUE;
}

/* Touching a file or changing its permissions gives it a new stamp, but is no change. */
static gboolean
still_has_our_bytes (FitDocument *self, const FitFileStamp *now)
{
  const FitDiskState *disk = &self->disk;
  FILE *stream;
  gboolean is_same;

  if (now->size != disk->stamp.size)
    return FALSE;
  /* An archive that we packed is not kept to compare with. */
  if (disk->is_zipped &&
      (self->container.archive == NULL || fit_step_writer_has_changes (disk->text)))
    return now->inode == disk->stamp.inode && now->modified_ns == disk->stamp.modified_ns;

  stream = fopen (disk->path, "rbe");
  if (stream == NULL)
    return FALSE;
  if (disk->is_zipped)
    is_same = compare_with_stream (stream, g_bytes_get_data (self->container.archive, NULL),
                                   g_bytes_get_size (self->container.archive), NULL);
  else
    is_same =
        fit_step_writer_write (disk->text, &(FitSink){ compare_with_stream, stream }, NULL, NULL);
  return fclose (stream) == 0 && is_same;
}

static gboolean
differs_on_disk (FitDocument *self)
{
  FitFileStamp now = fit_file_stamp_take (self->disk.path);

  if (now.exists && !fit_file_stamp_equal (&now, &self->disk.stamp) &&
      !still_has_our_bytes (self, &now))
    return TRUE;
  if (now.exists)
    self->disk.stamp = now;
  return FALSE;
}

gboolean
fit_document_has_changed_on_disk (FitDocument *self)
{
  /* A save that is running is not an outside change, and does its own checking. */
  return self->disk.path != NULL && self->since_snapshot == NULL && differs_on_disk (self);
}

static gboolean
has_zip_extension (const char *path)
{
  g_autofree char *lower = g_ascii_strdown (path, -1);

  return g_str_has_suffix (lower, ".ifczip") || g_str_has_suffix (lower, ".zip");
}

static void
save_free (Save *save)
{
  g_clear_object (&save->document);
  fit_ledger_state_clear (&save->ledger);
  fit_change_set_free (save->superseded);
  fit_disk_state_clear (&save->target);
  g_clear_pointer (&save->archive, g_bytes_unref);
  g_free (save);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Save, save_free)

static Save *
begin_save (FitDocument *self, const char *path, const FitFileStamp *replaced, GError **error)
{
  gboolean is_in_place = fit_file_identity_is_same_place (self->disk.path, path);
  Save *save;

  if (self->since_snapshot != NULL)
    {
      fit_fail (error, FIT_ERROR_WRITE, "%s", _ ("The model is still being saved."));
      return NULL;
    }
  /* Making the path absolute would drop the slash, and save a file under the folder's name. */
  if (g_str_has_suffix (path, G_DIR_SEPARATOR_S))
    {
      fit_fail (error, FIT_ERROR_WRITE, "%s", fit_error_describe_errno (EISDIR));
      return NULL;
    }
  if (is_in_place && differs_on_disk (self))
    {
      fit_atomic_file_fail_changed (error);
      return NULL;
    }

  save = g_new0 (Save, 1);
  save->target.path = fit_disk_state_make_path (path);
  save->target.is_zipped = is_in_place ? self->disk.is_zipped : has_zip_extension (path);
  save->target.text = fit_step_writer_new (self->records->store);
  save->serial = fit_document_get_serial (self);
  save->archive = self->container.archive != NULL ? g_bytes_ref (self->container.archive) : NULL;
  save->member = self->container.member;
  if (is_in_place)
    save->expected = self->disk.stamp;
  else
    save->expected = replaced != NULL ? *replaced : fit_file_stamp_take (path);
  save->ledger.saved = fit_document_dup_all_changes (self);
  save->superseded = fit_ledger_select_missing (self->ledger.saved, save->ledger.saved);
  save->ledger.project = g_strdup (self->ledger.project);
  save->ledger.continued = g_strdup (self->ledger.continued);
  self->since_snapshot = fit_change_set_new ();
  self->records->first_unsaved_id = fit_step_store_get_next_id (self->records->store);
  return save;
}

static gboolean
produce_text (gpointer source, const FitSink *sink, GError **error)
{
  Save *save = source;

  return fit_step_writer_write (save->target.text, sink, save->cancellable, error);
}

static char *
make_member_name (const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  char *dot = strrchr (name, '.');

  if (dot != NULL)
    *dot = '\0';
  return g_strconcat (name, g_str_has_suffix (name, ".ifc") ? "" : ".ifc", NULL);
}

static gboolean
produce_file (Save *save, const FitSink *sink, GError **error)
{
  g_autofree char *name = NULL;
  guint64 size;

  if (!save->target.is_zipped)
    return produce_text (save, sink, error);
  if (save->archive != NULL && !fit_step_writer_has_changes (save->target.text))
    return fit_sink_write (sink, g_bytes_get_data (save->archive, NULL),
                           g_bytes_get_size (save->archive), error);

  size = fit_step_writer_measure (save->target.text);
  if (save->archive != NULL)
    return fit_zip_rewrite (save->archive, save->member, size, produce_text, save, sink, error);
  name = make_member_name (save->target.path);
  return fit_zip_write (name, size, produce_text, save, sink, error);
}

static void
write_ledger (Save *save)
{
  FitLedgerState *ledger = &save->ledger;
  g_autofree char *stamp = fit_ledger_format_stamp (&save->target.stamp);
  const FitLedgerSave note = { ledger->project, save->target.path, stamp,
                               ledger->saved,   ledger->continued, save->superseded };
  g_autoptr (GError) error = NULL;

  if (fit_ledger_write (&note, &error))
    {
      g_free (ledger->continued);
      ledger->continued = g_steal_pointer (&stamp);
    }
  else
    ledger->warning = g_strdup_printf (
        _ ("The model was saved, but your changes could not be noted for carrying over to its "
           "next export. %s"),
        error->message);
}

/* Whoever opens the new file must find its entry, so the lock covers both. */
static gboolean
commit (Save *save, FitAtomicFile *file, GError **error)
{
  G_GNUC_UNUSED g_autoptr (FitFileLock) lock = fit_ledger_lock (
      save->ledger.project, save->target.path, fit_change_set_get_size (save->ledger.saved) > 0);
  gboolean is_saved = fit_atomic_file_commit (file, &save->expected, &save->target.stamp, error);

  if (is_saved)
    write_ledger (save);
  return is_saved;
}

static gboolean
run_save (Save *save, GCancellable *cancellable, GError **error)
{
  g_autoptr (FitAtomicFile) file = fit_atomic_file_new (save->target.path, error);
  FitSink sink;

  if (file == NULL)
    return FALSE;
  sink = fit_atomic_file_get_sink (file);
  save->cancellable = cancellable;
  fit_change_traits_note (save->ledger.saved, save->document);
  g_clear_object (&save->document);
  fit_progress_begin_stage (cancellable, 0, 0.9);
  return produce_file (save, &sink, error) && commit (save, file, error);
}

static gboolean
end_save (FitDocument *self, Save *save, gboolean has_succeeded)
{
  if (!has_succeeded)
    {
      g_clear_pointer (&self->since_snapshot, fit_change_set_free);
      return FALSE;
    }
  fit_disk_state_clear (&self->disk);
  self->disk = save->target;
  save->target = (FitDiskState){ 0 };
  if (save->ledger.warning == NULL)
    save->ledger.warning = g_steal_pointer (&self->ledger.warning);
  fit_ledger_state_clear (&self->ledger);
  self->ledger = save->ledger;
  save->ledger = (FitLedgerState){ 0 };
  fit_change_set_drop_traits (self->ledger.saved);
  fit_document_mark_saved (self, save->serial);
  return TRUE;
}

gboolean
fit_document_save (FitDocument *self, const char *path, const FitFileStamp *replaced,
                   GError **error)
{
  g_autoptr (Save) save = begin_save (self, path, replaced, error);

  if (save == NULL)
    return FALSE;
  save->document = g_object_ref (self);
  return end_save (self, save, run_save (save, NULL, error));
}

static void
save_in_thread (GTask *task, gpointer source, gpointer save, GCancellable *cancellable)
{
  GError *error = NULL;

  if (run_save (save, cancellable, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

void
fit_document_save_async (FitDocument *self, const char *path, GCancellable *cancellable,
                         GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (self, cancellable, callback, user_data);
  GError *error = NULL;
  Save *save = begin_save (self, path, NULL, &error);

  /* A save that has gone through stays so, however late it is cancelled. */
  g_task_set_check_cancellable (task, FALSE);
  if (save == NULL)
    {
      g_task_return_error (task, error);
      return;
    }
  save->document = fit_document_clone (self);
  g_task_set_task_data (task, save, (GDestroyNotify) save_free);
  g_task_run_in_thread (task, save_in_thread);
}

gboolean
fit_document_save_finish (FitDocument *self, GAsyncResult *result, GError **error)
{
  Save *save = g_task_get_task_data (G_TASK (result));
  gboolean has_succeeded = g_task_propagate_boolean (G_TASK (result), error);

  return save != NULL && end_save (self, save, has_succeeded);
}
