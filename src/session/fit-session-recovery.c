/* The work that is kept for the window's model but is not in it: what a crash left, and the edits
 * that a reload, a recovery or a carry-over could not make. Only the user drops any of it. */

#include "app/window/fit-window-private.h"

#include "model/changes/fit-carry.h"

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
  /* Its banner has a count. */
  fit_window_set_notice (self, FIT_NOTICE_RECOVERED, FALSE);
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
  g_autoptr (FitReviewJournal) former = g_steal_pointer (&self->review_journal);

  self->review_journal = fit_review_journal_new (fit_window_get_review (self), self->document);
  g_signal_connect_object (self->review_journal, "failed", G_CALLBACK (on_journal_failed), self,
                           G_CONNECT_SWAPPED);
  fit_review_journal_flush (self->review_journal);
  if (former != NULL)
    fit_review_journal_discard (former);
  /* Only the journal that has found it can forget it. */
  if (self->recovered_review != NULL)
    find_recovered_review (self);
}

static gboolean
has_waiting (FitWindow *self)
{
  return fit_change_set_get_size (self->waiting) > 0;
}

/* Under another name, the model takes what waits along. */
static void
on_saved (FitWindow *self)
{
  if (has_waiting (self))
    fit_journal_keep_waiting (self->journal, self->waiting);
}

void
fit_window_start_journal (FitWindow *self)
{
  self->journal = fit_journal_new (self->document);
  g_signal_connect_object (self->journal, "failed", G_CALLBACK (on_journal_failed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->document, "saved", G_CALLBACK (on_saved), self, G_CONNECT_SWAPPED);
  fit_window_start_review_journal (self);
}

gboolean
fit_window_has_recovered (FitWindow *self)
{
  return has_waiting (self) || self->recovered_review != NULL;
}

void
fit_window_find_recovered (FitWindow *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FitChangeSet) found = fit_journal_recover (self->journal, &self->has_crashed, &error);

  if (found != NULL)
    fit_change_set_put_all (self->waiting, found);
  if (error != NULL)
    on_journal_failed (self, error->message);
  find_recovered_review (self);
}

gboolean
fit_window_change_waiting (FitWindow *self, const FitChangeSet *settled, const FitChangeSet *unmade)
{
  gboolean is_stored;

  if (settled != NULL)
    fit_change_set_remove_all (self->waiting, settled);
  if (unmade != NULL)
    fit_change_set_put_all (self->waiting, unmade);
  is_stored = fit_journal_keep_waiting (self->journal, self->waiting);
  self->has_crashed = FALSE;
  update_recovered (self);
  return is_stored;
}

void
fit_window_keep_waiting (FitWindow *self, const FitChangeSet *changes)
{
  g_autoptr (FitChangeSet) others = fit_change_set_copy (changes);

  /* Those that wait already may be stored nowhere else. */
  fit_change_set_remove_all (others, self->waiting);
  if (fit_change_set_get_size (others) > 0)
    fit_window_change_waiting (self, NULL, others);
}

guint
fit_window_count_awaited (FitWindow *self)
{
  guint n_needed;

  return fit_carry_count_terminals (self->document, self->waiting, &n_needed);
}

static void
settle_edits (FitWindow *self, gboolean restores)
{
  g_autoptr (FitChangeSet) changes = fit_change_set_copy (self->waiting);
  const FitChange *first = fit_change_set_list (changes)->data;

  if (!restores)
    {
      fit_window_change_waiting (self, changes, NULL);
      return;
    }
  fit_window_replay_now (self, changes, TRUE);
  g_action_group_activate_action (G_ACTION_GROUP (self), "select",
                                  g_variant_new_string (first->terminal));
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
  if (restores && !has_waiting (self))
    g_action_group_change_action_state (G_ACTION_GROUP (self), "view",
                                        g_variant_new_string ("review"));
}

static void
on_response (FitWindow *self, const char *response)
{
  gboolean restores = g_str_equal (response, "restore");

  if (g_str_equal (response, "later") || self->document == NULL || !fit_window_has_recovered (self))
    return;
  if (self->recovered_review != NULL)
    settle_review (self, restores);
  if (has_waiting (self))
    settle_edits (self, restores);
  update_recovered (self);
}

char *
fit_window_describe_waiting (FitWindow *self)
{
  guint count = fit_change_set_get_size (self->waiting);

  if (count == 0 || self->has_crashed)
    return NULL;
  return g_strdup_printf (
      fit_ngettext ("%u change of yours is not in this model. It is kept for you.",
                    "%u changes of yours are not in this model. They are kept for you.", count),
      count);
}

void
fit_window_offer_recovered (FitWindow *self)
{
  guint count = fit_change_set_get_size (self->waiting);
  guint n_entries = self->n_recovered_entries;
  g_autofree char *waiting = fit_window_describe_waiting (self);
  g_autoptr (GString) body = g_string_new (waiting);

  if (count > 0 && waiting == NULL)
    g_string_printf (body,
                     fit_ngettext ("Fitout ended before %u change to this model was saved.",
                                   "Fitout ended before %u changes to this model were saved.",
                                   count),
                     count);
  if (count > 0 && self->recovered_review != NULL)
    g_string_append (body, "\n\n");
  if (self->recovered_review != NULL)
    g_string_append_printf (
        body,
        fit_ngettext ("Fitout ended before %u comment or verdict of the review was saved.",
                      "Fitout ended before %u comments or verdicts of the review were saved.",
                      n_entries),
        n_entries);
  g_signal_connect_object (fit_window_ask (self, "dialogs/recovery-dialog", NULL, body->str),
                           "response", G_CALLBACK (on_response), self, G_CONNECT_SWAPPED);
}
