#include "app/window/fit-window-private.h"

/* Another program's save is a burst of events. */
#define SETTLE_MS 300

static gboolean
check_disk (gpointer user_data)
{
  FitWindow *self = user_data;

  /* Our own save changes the file too. */
  if (self->job != FIT_JOB_NONE)
    return G_SOURCE_CONTINUE;
  self->disk_check_source = 0;
  fit_window_set_notice (self, FIT_NOTICE_CHANGED_ON_DISK,
                         fit_document_has_changed_on_disk (self->document));
  return G_SOURCE_REMOVE;
}

/* Also when the window gains the focus, since a network share may send no events. */
void
fit_window_queue_disk_check (FitWindow *self)
{
  if (self->document == NULL || fit_document_get_path (self->document) == NULL)
    return;
  g_clear_handle_id (&self->disk_check_source, g_source_remove);
  self->disk_check_source = g_timeout_add (SETTLE_MS, check_disk, self);
}

void
fit_window_stop_watching (FitWindow *self)
{
  g_clear_handle_id (&self->disk_check_source, g_source_remove);
  if (self->monitor != NULL)
    g_file_monitor_cancel (self->monitor);
  g_clear_object (&self->monitor);
}

void
fit_window_watch_file (FitWindow *self)
{
  const char *path = fit_document_get_path (self->document);
  g_autofree char *target = path != NULL ? realpath (path, NULL) : NULL;
  g_autoptr (GFile) file = target != NULL ? g_file_new_for_path (target) : NULL;

  fit_window_stop_watching (self);
  if (file != NULL)
    self->monitor = g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);
  if (self->monitor != NULL)
    g_signal_connect_object (self->monitor, "changed", G_CALLBACK (fit_window_queue_disk_check),
                             self, G_CONNECT_SWAPPED);
  fit_window_queue_disk_check (self);
}
