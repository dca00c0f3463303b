#include "app/window/fit-window-private.h"

static void
on_journal_failed (FitWindow *self, const char *message)
{
  g_free (self->journal_failure);
  self->journal_failure = g_strdup (message);
  fit_window_set_notice (self, FIT_NOTICE_JOURNAL, TRUE);
}

static void
update_recovered (FitWindow *self)
{
  fit_window_update_actions (self);
  fit_window_set_notice (self, FIT_NOTICE_RECOVERED, fit_window_has_recovered (self));
}

static void
find_recovered_review (FitWindow *self)
{
  g_autoptr (GError) error = NULL;

  g_clear_object (&self->recovered_review);
  self->recovered_review =
      fit_review_journal_recover (self->review_journal, &self->n_recovered_entries, &error);
  if (error != NULL)
    on_journal_failed (self, error->message);
  update_recovered (self);
}

void
fit_window_start_review_journal (FitWindow *self)
{
  if (self->review_journal != NULL)
    fit_review_journal_discard (self->review_journal);
  g_clear_object (&self->review_journal);
  self->review_journal = fit_review_journal_new (fit_window_get_review (self), self->document);
  g_signal_connect_object (self->review_journal, "failed", G_CALLBACK (on_journal_failed), self,
                           G_CONNECT_SWAPPED);
  fit_review_journal_flush (self->review_journal);
  /* Only the journal that has found it can forget it. */
  if (self->recovered_review != NULL)
    find_recovered_review (self);
}

void
fit_window_start_journal (FitWindow *self)
{
  self->journal = fit_journal_new (self->document);
  g_signal_connect_object (self->journal, "failed", G_CALLBACK (on_journal_failed), self,
                           G_CONNECT_SWAPPED);
  fit_window_start_review_journal (self);
}

gboolean
fit_window_has_recovered (FitWindow *self)
{
  return self->recovered != NULL || self->recovered_review != NULL;
}

void
fit_window_find_recovered (FitWindow *self)
{
  g_autoptr (GError) error = NULL;

  g_clear_pointer (&self->recovered, fit_change_set_free);
  self->recovered = fit_journal_recover (self->journal, &error);
  if (error != NULL)
    on_journal_failed (self, error->message);
  find_recovered_review (self);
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
  GtkWindow *conflicts = fit_window_replay_now (self, self->recovered);

  g_action_group_activate_action (G_ACTION_GROUP (self), "select",
                                  g_variant_new_string (first->terminal));
  if (conflicts != NULL)
    g_signal_connect_object (conflicts, "response", G_CALLBACK (forget_recovered), self->journal,
                             G_CONNECT_SWAPPED);
  else
    forget_recovered (self->journal);
}

static void
settle_review (FitWindow *self, gboolean restores)
{
  g_autoptr (GError) error = NULL;

  if (restores &&
      !fit_review_merge (fit_window_get_review (self), self->recovered_review, NULL, &error))
    {
      fit_window_show_error (self, _ ("Could Not Restore the Review"), error->message);
      return;
    }
  fit_review_journal_flush (self->review_journal);
  fit_review_journal_forget_recovered (self->review_journal);
  g_clear_object (&self->recovered_review);
  if (restores && self->recovered == NULL)
    g_action_group_change_action_state (G_ACTION_GROUP (self), "view",
                                        g_variant_new_string ("review"));
}

static void
on_response (FitWindow *self, const char *response)
{
  gboolean restores = g_str_equal (response, "restore");

  if (g_str_equal (response, "later") || !fit_window_has_recovered (self))
    return;
  if (self->recovered_review != NULL)
    settle_review (self, restores);
  if (self->recovered != NULL && restores)
    restore (self);
  else if (self->recovered != NULL)
    forget_recovered (self->journal);
  g_clear_pointer (&self->recovered, fit_change_set_free);
  update_recovered (self);
}

void
fit_window_offer_recovered (FitWindow *self)
{
  guint count = self->recovered != NULL ? fit_change_set_get_size (self->recovered) : 0;
  guint n_entries = self->n_recovered_entries;
  g_autoptr (GString) body = g_string_new (NULL);

  if (self->recovered != NULL)
    g_string_printf (body,
                     fit_ngettext ("Fitout ended before %u change to this model was saved.",
                                   "Fitout ended before %u changes to this model were saved.",
                                   count),
                     count);
  if (self->recovered != NULL && self->recovered_review != NULL)
    g_string_append (body, "\n\n");
  if (self->recovered_review != NULL)
    g_string_append_printf (
        body,
        fit_ngettext ("Fitout ended before %u comment or verdict of the review was saved.",
                      "Fitout ended before %u comments or verdicts of the review were saved.",
                      n_entries),
        n_entries);
  g_signal_connect_object (fit_window_ask (self, "recovery-dialog", NULL, body->str), "response",
                           G_CALLBACK (on_response), self, G_CONNECT_SWAPPED);
}
