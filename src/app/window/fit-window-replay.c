/* Making the edits of a change set in the window's model. */

#include "app/window/fit-window-private.h"

#include "app/dialogs/fit-conflicts-dialog.h"
#include "app/fit-settings.h"

typedef struct
{
  FitChangeSet *changes;
  FitUnitSystem units;
  char *success;
  GPtrArray *conflicts;
} Replay;

static GtkWindow *
present_conflicts (FitWindow *self, GPtrArray *conflicts)
{
  if (conflicts->len == 0)
    return NULL;
  return fit_conflicts_dialog_present (GTK_WINDOW (self), self->document, conflicts,
                                       fit_settings_get_units ());
}

GtkWindow *
fit_window_replay_now (FitWindow *self, const FitChangeSet *changes)
{
  g_autoptr (GPtrArray) conflicts =
      fit_replay (self->document, changes, fit_settings_get_units (), FALSE);

  fit_journal_flush (self->journal);
  return present_conflicts (self, conflicts);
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
  else if (present_conflicts (self, replay->conflicts) == NULL)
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
