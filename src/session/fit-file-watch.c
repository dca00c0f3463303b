#include "app/window/fit-window-private.h"

#include "base/fit-file-reader.h"
#include "base/fit-portal.h"
#include "model/changes/fit-document-file.h"

/* Another program's save is a burst of events. */
#define SETTLE_MS 300
#define POLL_S 1
#define POLL_KEY "fit-disk-poll"

/* The document portal passes on no events, so a lent file is looked at now and then. */
typedef struct
{
  FitWindow *window; /* NULL once it has stopped watching */
  char *path;
  FitFileStamp seen;
  guint source; /* 0 while a thread is looking */
} Poll;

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

static void
poll_clear (gpointer data)
{
  g_free (((Poll *) data)->path);
}

static void
poll_unref (gpointer poll)
{
  g_atomic_rc_box_release_full (poll, poll_clear);
}

static void
poll_stop (gpointer data)
{
  Poll *poll = data;

  poll->window = NULL;
  g_clear_handle_id (&poll->source, g_source_remove);
  poll_unref (poll);
}

/* In a thread, as the file may be on a share that does not answer. */
static void
look_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Poll *poll = data;
  FitFileStamp before = poll->seen;

  poll->seen = fit_file_stamp_take (poll->path);
  g_task_return_boolean (task, !fit_file_stamp_equal (&before, &poll->seen));
}

static gboolean look (gpointer poll);

static void
on_looked (GObject *source, GAsyncResult *result, gpointer data)
{
  Poll *poll = data;

  if (poll->window == NULL)
    return;
  if (g_task_propagate_boolean (G_TASK (result), NULL))
    fit_window_queue_disk_check (poll->window);
  poll->source = g_timeout_add_seconds (POLL_S, look, poll);
}

static gboolean
look (gpointer poll)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_looked, poll);

  ((Poll *) poll)->source = 0;
  g_task_set_task_data (task, g_atomic_rc_box_acquire (poll), poll_unref);
  g_task_run_in_thread (task, look_in_thread);
  return G_SOURCE_REMOVE;
}

static void
start_polling (FitWindow *self, const char *path)
{
  Poll *poll = g_atomic_rc_box_new0 (Poll);

  poll->window = self;
  poll->path = g_strdup (path);
  poll->source = g_timeout_add_seconds (POLL_S, look, poll);
  g_object_set_data_full (G_OBJECT (self), POLL_KEY, poll, poll_stop);
}

void
fit_window_stop_watching (FitWindow *self)
{
  g_object_set_data (G_OBJECT (self), POLL_KEY, NULL);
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
  if (target != NULL && fit_portal_lends (target))
    start_polling (self, target);
  else if (file != NULL)
    self->monitor = g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);
  if (self->monitor != NULL)
    g_signal_connect_object (self->monitor, "changed", G_CALLBACK (fit_window_queue_disk_check),
                             self, G_CONNECT_SWAPPED);
  fit_window_queue_disk_check (self);
}
