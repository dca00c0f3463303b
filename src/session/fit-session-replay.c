/* Making the edits of a change set in the window's model. */

#include "app/window/fit-window-private.h"

#include "app/carry/fit-conflicts-dialog.h"
#include "model/changes/fit-carry.h"
#include "session/fit-settings.h"

typedef struct
{
  FitChangeSet *changes;
  FitUnitSystem units;
  char *success;
  GPtrArray *conflicts;
} Replay;

typedef struct
{
  FitWindow *window;
  FitDocument *document;
  GPtrArray *conflicts;
  FitChangeSet *changes; /* all that were tried; NULL unless those in conflict are kept waiting */
} Question;

static void present_conflicts (FitWindow *self, GPtrArray *conflicts, const FitChangeSet *changes);

static void
question_free (gpointer data, GClosure *closure)
{
  Question *question = data;

  g_clear_pointer (&question->changes, fit_change_set_free);
  g_ptr_array_unref (question->conflicts);
  g_object_unref (question->document);
  g_object_unref (question->window);
  g_free (question);
}

/* The user has settled each choice. Only those that were @refused after all go on waiting. */
static void
keep_the_rest (const Question *question, const GPtrArray *refused)
{
  g_autoptr (FitChangeSet) before =
      fit_carry_select_unmade (question->document, question->changes, question->conflicts);
  g_autoptr (GPtrArray) rest = fit_conflicts_list_losses (question->conflicts, refused);
  g_autoptr (FitChangeSet) after =
      fit_carry_select_unmade (question->document, question->changes, rest);

  fit_window_change_waiting (question->window, before, after);
}

static void
on_response (GtkWindow *dialog, const char *response, Question *question)
{
  g_autoptr (FitChangeSet) winners = NULL;
  g_autoptr (GPtrArray) refused = NULL;

  if (question->window->document != question->document)
    return;
  winners = fit_conflicts_dialog_dup_winners (dialog);
  refused = fit_replay (question->document, winners, fit_settings_get_units (), TRUE);
  if (question->changes != NULL)
    keep_the_rest (question, refused);
  if (refused->len > 0)
    fit_conflicts_dialog_present (GTK_WINDOW (question->window), refused, fit_settings_get_units (),
                                  question->changes != NULL);
}

static void
present_conflicts (FitWindow *self, GPtrArray *conflicts, const FitChangeSet *changes)
{
  Question *question = g_new (Question, 1);
  GtkWindow *dialog = fit_conflicts_dialog_present (GTK_WINDOW (self), conflicts,
                                                    fit_settings_get_units (), changes != NULL);

  *question =
      (Question){ g_object_ref (self), g_object_ref (self->document), g_ptr_array_ref (conflicts),
                  changes != NULL ? fit_change_set_copy (changes) : NULL };
  g_signal_connect_data (dialog, "response", G_CALLBACK (on_response), question, question_free, 0);
}

FitReplayOutcome
fit_window_replay_now (FitWindow *self, const FitChangeSet *changes, gboolean were_waiting)
{
  g_autoptr (GPtrArray) conflicts =
      fit_replay (self->document, changes, fit_settings_get_units (), FALSE);
  g_autoptr (FitChangeSet) unmade = fit_carry_select_unmade (self->document, changes, conflicts);
  gboolean is_stored = fit_window_change_waiting (self, were_waiting ? changes : NULL, unmade);

  if (conflicts->len > 0)
    present_conflicts (self, conflicts, changes);
  return (FitReplayOutcome){ is_stored, conflicts->len > 0 };
}

static gboolean
make_changes (FitDocument *document, gpointer data, GCancellable *cancellable, GError **error)
{
  Replay *replay = data;

  replay->conflicts = fit_replay (document, replay->changes, replay->units, FALSE);
  return TRUE;
}

static void
on_made (FitWindow *self, gpointer data, const GError *error)
{
  Replay *replay = data;

  if (error != NULL)
    fit_window_show_error (self, _ ("Nothing Was Changed"), error->message);
  else if (replay->conflicts->len > 0)
    present_conflicts (self, replay->conflicts, NULL);
  else
    fit_window_toast_with_undo (self, replay->success);
}

static void
replay_free (gpointer data)
{
  Replay *replay = data;

  g_clear_pointer (&replay->conflicts, g_ptr_array_unref);
  fit_change_set_free (replay->changes);
  g_free (replay->success);
  g_free (replay);
}

void
fit_window_replay (FitWindow *self, FitChangeSet *changes, const char *success)
{
  static const FitTask task = { make_changes, on_made, replay_free };
  Replay *replay = g_new (Replay, 1);

  *replay = (Replay){ changes, fit_settings_get_units (), g_strdup (success) };
  fit_window_run_edit (self, fit_change_set_get_size (changes), &task, replay);
}
