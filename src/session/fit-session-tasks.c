/* The one runner of all that the user waits for: the file's jobs, tasks and long edits. */

#include "session/fit-session-private.h"

#include "base/fit-error.h"
#include "session/fit-settings.h"
#include "session/fit-trace.h"

typedef struct
{
  FitTask task;
  FitSessionCommand command; /* in place of the task's work */
  gboolean is_edit;
  gboolean is_long;
  GStrv keys;         /* of the task's terminals, which are others in a clone; may be NULL */
  GStrv unread_links; /* which the clone lacks, and the task needs; may be NULL */
  FitDocument *clone;
  guint revision; /* before the work */
} Turn;

static void take_turns (FitSession *self);

static gboolean
release (gpointer clone, GCancellable *cancellable, GError **error)
{
  g_object_unref (clone);
  return TRUE;
}

void
fit_session_release_clone (FitDocument *clone)
{
  if (clone != NULL)
    fit_job_run (NULL, &(FitJobSteps){ release }, NULL, clone);
}

static void
turn_free (gpointer data)
{
  Turn *turn = data;

  fit_task_clear (&turn->task);
  fit_session_release_clone (turn->clone);
  g_strfreev (turn->unread_links);
  g_strfreev (turn->keys);
  g_free (turn);
}

static gboolean
work (gpointer data, GCancellable *cancellable, GError **error)
{
  Turn *turn = data;
  g_autoptr (GPtrArray) terminals =
      turn->keys != NULL ? fit_document_lookup_all (turn->task.document, turn->keys) : NULL;

  if (terminals != NULL && terminals->len == 0)
    return fit_fail (error, FIT_ERROR_INVALID, "%s",
                     _ ("The selected terminals are no longer in the model."));
  if (turn->unread_links != NULL)
    fit_session_read_links (turn->task.document, turn->unread_links, cancellable);
  turn->task.terminals = terminals;
  turn->task.cancellable = cancellable;
  return turn->task.work (&turn->task, error);
}

static void
report (FitSession *self, Turn *turn, const GError *error)
{
  FitTask *task = &turn->task;
  FitTerminal *terminal;

  task->terminals = NULL;
  if (error != NULL && task->failed != NULL)
    task->failed (self, task, error);
  else if (error != NULL)
    fit_session_show_error (self, task->failure != NULL ? task->failure : _ ("Nothing Was Changed"),
                            error->message);
  if (error != NULL)
    return;
  if (task->done != NULL)
    task->done (self, task);
  terminal = task->key_to_select != NULL ? fit_document_lookup (self->document, task->key_to_select)
                                         : NULL;
  if (terminal != NULL)
    fit_session_select_one (self, terminal);
  if (task->message != NULL)
    g_signal_emit_by_name (self, "told", task->message,
                           turn->is_edit && turn->revision != self->revision);
}

/* They were meant for a model that has the edit. */
static void
drop_commands (FitSession *self)
{
  for (guint i = self->turns.length; i > 0; i--)
    if (!((Turn *) g_queue_peek_nth (&self->turns, i - 1))->is_edit)
      turn_free (g_queue_pop_nth (&self->turns, i - 1));
  fit_session_give_up_saving (self);
}

static void
on_worked (gpointer session, gpointer data, const GError *error)
{
  g_autoptr (FitSession) self = g_object_ref (session);
  g_autoptr (GError) refusal = NULL;
  Turn *turn = data;

  self->task_edits = FALSE;
  g_object_notify (G_OBJECT (self), "task-job");
  if (turn->is_edit && error == NULL &&
      !fit_document_take_over (self->document, turn->clone, &refusal))
    error = refusal;
  if (turn->is_edit && error != NULL)
    drop_commands (self);
  report (self, turn, error);
  fit_trace_mark ("task-done");
  take_turns (self);
  if (turn->is_edit)
    fit_session_go_on (self);
}

/* A reload makes the edits again that come while it reads, so those need not wait. */
static gboolean
needs_thread (FitSession *self, const Turn *turn)
{
  return turn->is_long && !(turn->is_edit && self->state == FIT_SESSION_OPENING);
}

static void
start (FitSession *self, Turn *turn)
{
  static const FitJobSteps steps = { work, on_worked, turn_free };
  g_autoptr (GError) error = NULL;

  turn->revision = self->revision;
  turn->task.document = self->document;
  if (turn->command != NULL)
    turn->command (self, turn->task.argument);
  else if (!needs_thread (self, turn))
    {
      work (turn, NULL, &error);
      report (self, turn, error);
    }
  else
    {
      turn->task.document = turn->clone = turn->is_edit
                                              ? fit_document_clone_for_editing (self->document)
                                              : fit_document_clone (self->document);
      turn->unread_links = turn->task.names_rooms ? fit_session_dup_unread_links (self) : NULL;
      fit_job_begin (&self->task_job, turn->is_edit ? _ ("Making the changes…") : turn->task.title);
      fit_job_run (&self->task_job, &steps, self, turn);
      self->task_edits = turn->is_edit;
      g_object_notify (G_OBJECT (self), "task-job");
      return;
    }
  turn_free (turn);
}

/* A save that ended meanwhile would leave the clone of a long edit out of date. */
static gboolean
can_start (FitSession *self, const Turn *turn)
{
  return !self->task_edits &&
         !(turn->is_edit && turn->is_long && self->state == FIT_SESSION_SAVING);
}

static void
take_turns (FitSession *self)
{
  gboolean were_any = self->turns.length > 0;

  while (self->turns.length > 0 && can_start (self, g_queue_peek_head (&self->turns)))
    start (self, g_queue_pop_head (&self->turns));
  if (were_any)
    g_object_notify (G_OBJECT (self), "task-job");
}

static void
submit (FitSession *self, Turn wanted)
{
  Turn *turn = g_memdup2 (&wanted, sizeof wanted);
  const GPtrArray *terminals = wanted.task.terminals;
  guint size = MAX (wanted.task.size, terminals != NULL ? terminals->len : 0);

  turn->keys = terminals != NULL && terminals->len > 0 ? fit_terminal_dup_keys (terminals) : NULL;
  turn->is_long = size > FIT_JOB_MOST_AT_ONCE || (size == 0 && !wanted.is_edit);
  turn->task.units = fit_settings_get_units ();
  if (!fit_session_is_open (self))
    turn_free (turn);
  else if (self->turns.length == 0 && can_start (self, turn))
    start (self, turn);
  else
    {
      g_queue_push_tail (&self->turns, turn);
      g_object_notify (G_OBJECT (self), "task-job");
    }
}

void
fit_session_run_task (FitSession *self, FitTask task)
{
  submit (self, (Turn){ task });
}

void
fit_session_run_edit (FitSession *self, FitTask task)
{
  submit (self, (Turn){ task, .is_edit = TRUE });
}

void
fit_session_run_command (FitSession *self, FitSessionCommand command, const char *argument)
{
  if (fit_session_commit (self))
    submit (self, (Turn){ { .argument = g_strdup (argument) }, command });
  else
    fit_session_give_up_saving (self);
}

gboolean
fit_session_is_editing (FitSession *self)
{
  return self->task_edits || self->turns.length > 0;
}

void
fit_session_cancel_tasks (FitSession *self)
{
  if (self->task_job == NULL && self->turns.length == 0)
    return;
  fit_job_cancel (&self->task_job);
  self->task_edits = FALSE;
  g_queue_clear_full (&self->turns, turn_free);
  g_object_notify (G_OBJECT (self), "task-job");
}

GCancellable *
fit_session_begin_file_job (FitSession *self, FitSessionState state, const char *path,
                            const char *title)
{
  GCancellable *cancellable = fit_job_begin (&self->file_job, title);

  self->state = state;
  self->job_path = g_strdup (path);
  g_object_notify (G_OBJECT (self), "file-job");
  g_object_notify (G_OBJECT (self), "state");
  return cancellable;
}

void
fit_session_end_file_job (FitSession *self)
{
  fit_job_end (&self->file_job);
  g_clear_pointer (&self->job_path, g_free);
  if (self->state == FIT_SESSION_CLOSED)
    return;
  self->state = FIT_SESSION_IDLE;
  g_object_notify (G_OBJECT (self), "file-job");
  g_object_notify (G_OBJECT (self), "state");
  take_turns (self);
}

/* A read from a share that has stopped answering may never return, so opening is not waited for.
 * Saving is, since only its result tells whether the file was written. */
void
fit_session_cancel (FitSession *self)
{
  fit_session_give_up_saving (self);
  if (self->task_job != NULL)
    fit_session_cancel_tasks (self);
  if (self->file_job != NULL)
    g_cancellable_cancel (fit_job_get_cancellable (self->file_job));
  if (self->state == FIT_SESSION_OPENING)
    fit_session_end_file_job (self);
}

FitJob *
fit_session_get_file_job (FitSession *self)
{
  return self->file_job;
}

FitJob *
fit_session_get_task_job (FitSession *self)
{
  return self->task_job;
}
