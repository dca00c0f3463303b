#include "session/fit-file-watch.h"

#include <stdlib.h>

#include "base/fit-file.h"
#include "base/fit-job.h"
#include "base/fit-portal.h"

/* Another program's save is a burst of events. */
#define SETTLE_MS 300
#define POLL_S 1

struct FitFileWatch
{
  GSourceFunc check;
  gpointer user_data;
  guint check_source;
  GFileMonitor *monitor;

  /* The document portal passes on no events, so a lent file is looked at now and then. */
  char *path;
  FitFileStamp seen;
  guint poll_source;
  FitJob *looking;
};

typedef struct
{
  char *path;
  FitFileStamp stamp;
} Look;

static gboolean
on_settled (gpointer watch)
{
  FitFileWatch *self = watch;

  if (self->check (self->user_data))
    return G_SOURCE_CONTINUE;
  self->check_source = 0;
  return G_SOURCE_REMOVE;
}

void
fit_file_watch_queue_check (FitFileWatch *self)
{
  g_clear_handle_id (&self->check_source, g_source_remove);
  self->check_source = g_timeout_add (SETTLE_MS, on_settled, self);
}

static void
look_free (gpointer look)
{
  g_free (((Look *) look)->path);
  g_free (look);
}

/* In a thread, as the file may be on a share that does not answer. */
static gboolean
take_stamp (gpointer look, GCancellable *cancellable, GError **error)
{
  ((Look *) look)->stamp = fit_file_stamp_take (((Look *) look)->path);
  return TRUE;
}

static void
on_looked (gpointer watch, gpointer look, const GError *error)
{
  FitFileWatch *self = watch;

  if (!fit_file_stamp_equal (&self->seen, &((Look *) look)->stamp))
    fit_file_watch_queue_check (self);
  self->seen = ((Look *) look)->stamp;
}

static gboolean
on_poll (gpointer watch)
{
  static const FitJobSteps steps = { take_stamp, on_looked, look_free };
  FitFileWatch *self = watch;

  if (self->looking == NULL)
    fit_job_run (&self->looking, &steps, self,
                 g_memdup2 (&(Look){ g_strdup (self->path) }, sizeof (Look)));
  return G_SOURCE_CONTINUE;
}

FitFileWatch *
fit_file_watch_new (const char *path, GSourceFunc check, gpointer user_data)
{
  FitFileWatch *self = g_new (FitFileWatch, 1);
  g_autoptr (GFile) file = NULL;

  *self = (FitFileWatch){ check, user_data, .path = realpath (path, NULL) };
  if (self->path != NULL && fit_portal_lends (self->path))
    self->poll_source = g_timeout_add_seconds (POLL_S, on_poll, self);
  else if (self->path != NULL)
    {
      file = g_file_new_for_path (self->path);
      self->monitor = g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);
    }
  if (self->monitor != NULL)
    g_signal_connect_swapped (self->monitor, "changed", G_CALLBACK (fit_file_watch_queue_check),
                              self);
  fit_file_watch_queue_check (self);
  return self;
}

void
fit_file_watch_free (FitFileWatch *self)
{
  if (self->monitor != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->monitor, self);
      g_file_monitor_cancel (self->monitor);
    }
  g_clear_object (&self->monitor);
  fit_job_cancel (&self->looking);
  g_clear_handle_id (&self->poll_source, g_source_remove);
  g_clear_handle_id (&self->check_source, g_source_remove);
  free (self->path);
  g_free (self);
}
