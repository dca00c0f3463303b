#include "app/window/fit-window-private.h"

#include "session/fit-trace.h"

/* A task that is done by the first poll shows no progress at all. */
#define POLL_INTERVAL_MS 150
#define LONGEST_SHORT_EDIT 200

typedef struct
{
  FitWindow *window;
  FitTask task;
  gpointer data;
  char *title;
  FitDocument *clone;
  FitProgress *progress;
  guint poll_source;
  gboolean is_edit;
} Run;

/* What was typed meanwhile would make the long edit fail. */
static void
hold_views (FitWindow *self, gboolean holds)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));

  if (holds != gtk_widget_get_sensitive (self->views))
    return;
  if (holds)
    g_set_weak_pointer (&self->held_focus, focus);
  gtk_widget_set_sensitive (self->views, !holds);
  if (holds)
    return;
  if (focus == NULL && self->held_focus != NULL)
    gtk_widget_grab_focus (self->held_focus);
  g_clear_weak_pointer (&self->held_focus);
}

static void
release_window (FitWindow *self)
{
  self->task_progress = NULL;
  self->is_editing = FALSE;
  if (self->is_closed)
    {
      g_clear_weak_pointer (&self->held_focus);
      return;
    }
  hold_views (self, FALSE);
  gtk_widget_hide (self->task_strip);
  fit_window_update_actions (self);
}

void
fit_window_cancel_task (FitWindow *self)
{
  if (self->task_progress == NULL)
    return;
  g_cancellable_cancel (G_CANCELLABLE (self->task_progress));
  self->closes_after_edit = FALSE;
  release_window (self);
}

static gboolean
show_progress (gpointer user_data)
{
  Run *run = user_data;
  FitWindow *self = run->window;

  if (self->is_closed || self->task_progress != run->progress)
    return G_SOURCE_CONTINUE;
  gtk_label_set_text (self->task_label, run->title);
  if (fit_progress_get_fraction (run->progress) > 0)
    gtk_progress_bar_set_fraction (self->task_bar, fit_progress_get_fraction (run->progress));
  else
    gtk_progress_bar_pulse (self->task_bar);
  if (run->is_edit)
    hold_views (self, TRUE);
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
conclude (Run *run, GError **error)
{
  FitWindow *self = run->window;
  gboolean closes = self->closes_after_edit;

  self->closes_after_edit = FALSE;
  release_window (self);
  if (run->is_edit && *error == NULL)
    fit_document_adopt (self->document, run->clone, error);
  run->task.done (self, run->data, *error);
  fit_trace_mark ("task-done");
  if (closes && *error == NULL)
    gtk_window_close (GTK_WINDOW (self));
}

static void
release_in_thread (GTask *task, gpointer source, gpointer clone, GCancellable *cancellable)
{
  g_object_unref (clone);
  g_task_return_boolean (task, TRUE);
}

/* One that has read a large model is slow to free. */
static void
release_clone (FitDocument *clone)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, NULL, NULL);

  g_task_set_task_data (task, clone, NULL);
  g_task_run_in_thread (task, release_in_thread);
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
    conclude (run, &error);
  if (run->task.free_data != NULL)
    run->task.free_data (run->data);
  g_object_unref (run->progress);
  release_clone (run->clone);
  g_free (run->title);
}

static void
start (FitWindow *self, const char *title, const FitTask *task, gpointer data, gboolean is_edit)
{
  Run *run = g_new (Run, 1);
  g_autoptr (GTask) thread = NULL;

  *run = (Run){ g_object_ref (self),
                *task,
                data,
                g_strdup (title),
                is_edit ? fit_document_clone_for_editing (self->document)
                        : fit_document_clone (self->document),
                fit_progress_new (),
                .is_edit = is_edit };
  run->poll_source = g_timeout_add (POLL_INTERVAL_MS, show_progress, run);
  fit_window_cancel_task (self);
  self->task_progress = run->progress;
  self->is_editing = is_edit;
  fit_window_update_actions (self);

  thread = g_task_new (NULL, G_CANCELLABLE (run->progress), on_finished, run);
  g_task_set_task_data (thread, run, NULL);
  g_task_run_in_thread (thread, work_in_thread);
}

void
fit_window_run_task (FitWindow *self, const char *title, const FitTask *task, gpointer data)
{
  start (self, title, task, data, FALSE);
}

gboolean
fit_edit_is_long (guint size)
{
  return size > LONGEST_SHORT_EDIT;
}

void
fit_window_run_edit (FitWindow *self, guint size, const FitTask *task, gpointer data)
{
  g_autoptr (GError) error = NULL;

  /* A save that ended meanwhile would leave the clone out of date, and no edit may cancel another.
   */
  if (fit_edit_is_long (size) && self->job == FIT_JOB_NONE && !self->is_editing)
    {
      start (self, _ ("Making the changes…"), task, data, TRUE);
      return;
    }
  task->work (self->document, data, NULL, &error);
  task->done (self, data, error);
  if (task->free_data != NULL)
    task->free_data (data);
}

GStrv
fit_list_keys (const GPtrArray *terminals)
{
  GStrv keys = g_new0 (char *, terminals->len + 1);

  for (guint i = 0; i < terminals->len; i++)
    keys[i] = g_strdup (((FitTerminal *) terminals->pdata[i])->key);
  return keys;
}

GPtrArray *
fit_look_up_keys (FitDocument *document, GStrv keys)
{
  GPtrArray *terminals = g_ptr_array_new ();

  for (; *keys != NULL; keys++)
    {
      FitTerminal *terminal = fit_document_lookup (document, *keys);

      if (terminal != NULL)
        g_ptr_array_add (terminals, terminal);
    }
  return terminals;
}
