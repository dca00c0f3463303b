/* The part of a document that reads its file, and gives its text back. */

#include "model/document/fit-document-private.h"

#include "base/fit-atomic-file.h"
#include "schema/fit-data-file.h"

void
fit_disk_state_clear (FitDiskState *self)
{
  g_clear_pointer (&self->path, g_free);
  g_clear_pointer (&self->text, fit_step_writer_free);
}

void
fit_ledger_state_clear (FitLedgerState *self)
{
  g_clear_pointer (&self->saved, fit_change_set_free);
  g_clear_pointer (&self->project, g_free);
  g_clear_pointer (&self->continued, g_free);
  g_clear_pointer (&self->original_path, g_free);
  g_clear_pointer (&self->warning, g_free);
}

/* Once the container is open. */
static FitDocument *
read_records (FitDocument *self)
{
  self->records = fit_records_new (self->container.file, self->container.version);
  self->roster = fit_roster_new (self->records);
  self->disk.is_zipped = self->container.archive != NULL;
  self->disk.text = fit_step_writer_new (self->records->store);
  return self;
}

FitDocument *
fit_document_new_from_bytes (GBytes *bytes, const char *encoding, GError **error)
{
  g_autoptr (FitDocument) self = g_object_new (FIT_TYPE_DOCUMENT, NULL);

  if (!fit_container_open (&self->container, bytes, encoding, NULL, error))
    return NULL;
  return read_records (g_steal_pointer (&self));
}

FitDocument *
fit_document_new_example (void)
{
  g_autoptr (GBytes) bytes = fit_data_file_load ("example.ifc");

  return fit_document_new_from_bytes (bytes, NULL, NULL);
}

char *
fit_disk_state_make_path (const char *path)
{
  g_autofree char *plain = g_canonicalize_filename (path, NULL);
  g_autofree char *plain_target = fit_atomic_file_resolve_path (plain);
  g_autofree char *target = fit_atomic_file_resolve_path (path);

  /* ".." after a link does not lead where the text says. */
  return g_str_equal (plain_target, target) ? g_steal_pointer (&plain) : g_steal_pointer (&target);
}

FitDocument *
fit_document_open (const char *path, const char *encoding, GCancellable *cancellable,
                   GError **error)
{
  g_autoptr (FitDocument) self = g_object_new (FIT_TYPE_DOCUMENT, NULL);

  if (!fit_container_read (&self->container, path, encoding, &self->disk.stamp, cancellable, error))
    return NULL;
  self->disk.path = fit_disk_state_make_path (path);
  return read_records (g_steal_pointer (&self));
}

const char *
fit_document_get_path (FitDocument *self)
{
  return self->disk.path;
}

static gboolean
append_to_string (gpointer string, const void *data, gsize length, GError **error)
{
  g_string_append_len (string, data, (gssize) length);
  return TRUE;
}

GBytes *
fit_document_to_bytes (FitDocument *self, GError **error)
{
  g_autoptr (FitStepWriter) writer = fit_step_writer_new (self->records->store);
  g_autoptr (GString) text = g_string_new (NULL);

  if (!fit_step_writer_write (writer, &(FitSink){ append_to_string, text }, NULL, error))
    return NULL;
  return g_string_free_to_bytes (g_steal_pointer (&text));
}
