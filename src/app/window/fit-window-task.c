#include "app/window/fit-window-private.h"

#include "app/fit-trace.h"

/* A task that is done by the first poll shows no progress at all. */
#define POLL_INTERVAL_MS 150

typedef struct
{
  FitWindow *window;
  FitTask task;
  gpointer data;
  char *title;
  FitDocument *clone;
  FitProgress *progress;
  guint poll_source;
} Run;

static gboolean
show_progress (gpointer user_data)
{
  Run *run = user_data;
  FitWindow *self = run->window;

  if (self->is_closed || self->task_progress != run->progress)
    return G_SOURCE_CONTINUE;
  gtk_label_set_text (self->task_label, run->title);
  gtk_progress_bar_set_fraction (self->task_bar, fit_progress_get_fraction (run->progress));
  gtk_widget_show (self->task_strip);
  return G_SOURCE_CONTINUE;
}

static void
work_in_thread (GTask *task, gpointer source, gpointer task_data, GCancellable *cancellable)
{
  Run *run = task_data;
  GError *error = NULL;

  if (run->task.work (run->clone, run->data, cancellable, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
on_finished (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autofree Run *run = user_data;
  g_autoptr (FitWindow) self = run->window;
  g_autoptr (GError) error = NULL;

  g_task_propagate_boolean (G_TASK (result), &error);
  g_source_remove (run->poll_source);
  if (self->task_progress == run->progress)
    self->task_progress = NULL;
  if (!self->is_closed)
    {
      gtk_widget_hide (self->task_strip);
      fit_window_update_actions (self);
    }
  if (!g_cancellable_is_cancelled (G_CANCELLABLE (run->progress)))
    run->task.done (self, run->data, error);
  fit_trace_mark ("task-done");

  if (run->task.free_data != NULL)
    run->task.free_data (run->data);
  g_object_unref (run->progress);
  g_object_unref (run->clone);
  g_free (run->title);
}

void
fit_window_run_task (FitWindow *self, const char *title, const FitTask *task, gpointer data)
{
  Run *run = g_new (Run, 1);
  g_autoptr (GTask) thread = NULL;

  *run = (Run){
    g_object_ref (self), *task, data, g_strdup (title), fit_document_clone (self->document),
    fit_progress_new ()
  };
  run->poll_source = g_timeout_add (POLL_INTERVAL_MS, show_progress, run);
  g_cancellable_cancel (G_CANCELLABLE (self->task_progress));
  self->task_progress = run->progress;
  fit_window_update_actions (self);

  thread = g_task_new (NULL, G_CANCELLABLE (run->progress), on_finished, run);
  g_task_set_task_data (thread, run, NULL);
  g_task_run_in_thread (thread, work_in_thread);
}
