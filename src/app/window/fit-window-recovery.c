#include "app/window/fit-window-private.h"

static void
on_journal_failed (FitWindow *self, const char *message)
{
  g_free (self->journal_failure);
  self->journal_failure = g_strdup (message);
  fit_window_set_notice (self, FIT_NOTICE_JOURNAL, TRUE);
}

void
fit_window_start_journal (FitWindow *self)
{
  self->journal = fit_journal_new (self->document);
  g_signal_connect_object (self->journal, "failed", G_CALLBACK (on_journal_failed), self,
                           G_CONNECT_SWAPPED);
}

static void
set_recovered (FitWindow *self, FitChangeSet *changes)
{
  g_clear_pointer (&self->recovered, fit_change_set_free);
  self->recovered = changes;
  fit_window_update_actions (self);
  fit_window_set_notice (self, FIT_NOTICE_RECOVERED, changes != NULL);
}

void
fit_window_find_recovered (FitWindow *self)
{
  g_autoptr (GError) error = NULL;

  set_recovered (self, fit_journal_recover (self->journal, &error));
  if (error != NULL)
    on_journal_failed (self, error->message);
}

/* The old journal goes only once the new one holds its edits. */
static void
forget_recovered (FitJournal *journal)
{
  fit_journal_flush (journal);
  fit_journal_forget_recovered (journal);
}

static void
restore (FitWindow *self)
{
  const FitChange *first = fit_change_set_list (self->recovered)->data;
  GtkWindow *conflicts = fit_window_replay (self, self->recovered);

  g_action_group_activate_action (G_ACTION_GROUP (self), "select",
                                  g_variant_new_string (first->terminal));
  if (conflicts != NULL)
    g_signal_connect_object (conflicts, "response", G_CALLBACK (forget_recovered), self->journal,
                             G_CONNECT_SWAPPED);
  else
    forget_recovered (self->journal);
}

static void
on_response (FitWindow *self, const char *response)
{
  if (self->recovered == NULL || g_str_equal (response, "later"))
    return;
  if (g_str_equal (response, "restore"))
    restore (self);
  else
    forget_recovered (self->journal);
  set_recovered (self, NULL);
}

void
fit_window_offer_recovered (FitWindow *self)
{
  guint count = fit_change_set_get_size (self->recovered);
  g_autofree char *body = g_strdup_printf (
      fit_ngettext ("Fitout ended before %u change to this model was saved.",
                    "Fitout ended before %u changes to this model were saved.", count),
      count);

  g_signal_connect_object (fit_window_ask (self, "recovery-dialog", NULL, body), "response",
                           G_CALLBACK (on_response), self, G_CONNECT_SWAPPED);
}
