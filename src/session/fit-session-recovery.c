/* The work that is kept for the model but is not in it: what a crash left, and the edits that a
 * reload, a recovery or a carry-over could not make. Only the user drops any of it. */

#include "session/fit-session-private.h"

#include "model/changes/fit-carry.h"
#include "review/fit-review-journal.h"

static void
on_journal_failed (FitSession *self, const char *message)
{
  g_free (self->journal_failure);
  self->journal_failure = g_strdup (message);
  fit_session_renew_notice (self, FIT_NOTICE_JOURNAL);
}

static void
update_recovered (FitSession *self)
{
  if (fit_session_has_recovered (self))
    fit_session_renew_notice (self, FIT_NOTICE_RECOVERED);
  else
    fit_session_set_notice (self, FIT_NOTICE_RECOVERED, FALSE);
}

static void
find_recovered_review (FitSession *self)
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
fit_session_start_review_journal (FitSession *self)
{
  g_autoptr (FitJournal) former = g_steal_pointer (&self->review_journal);

  self->review_journal = fit_review_journal_new (self->review, self->document);
  g_signal_connect_object (self->review_journal, "failed", G_CALLBACK (on_journal_failed), self,
                           G_CONNECT_SWAPPED);
  fit_journal_flush (self->review_journal);
  if (former != NULL)
    fit_journal_discard (former);
  /* Only the journal that has found it can forget it. */
  if (self->recovered_review != NULL)
    find_recovered_review (self);
}

void
fit_session_start_journals (FitSession *self)
{
  self->journal = fit_journal_new (self->document);
  g_signal_connect_object (self->journal, "failed", G_CALLBACK (on_journal_failed), self,
                           G_CONNECT_SWAPPED);
  fit_session_start_review_journal (self);
}

static gboolean
has_waiting (FitSession *self)
{
  return fit_change_set_get_size (self->waiting) > 0;
}

gboolean
fit_session_has_recovered (FitSession *self)
{
  return has_waiting (self) || self->recovered_review != NULL;
}

void
fit_session_find_recovered (FitSession *self)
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
fit_session_change_waiting (FitSession *self, const FitChangeSet *settled,
                            const FitChangeSet *unmade)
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

guint
fit_session_count_awaited (FitSession *self)
{
  guint n_needed;

  return fit_carry_count_terminals (self->document, self->waiting, &n_needed);
}

static void
settle_review (FitSession *self, gboolean restores)
{
  if (restores)
    fit_review_merge (self->review, self->recovered_review);
  fit_journal_forget_recovered (self->review_journal);
  g_clear_object (&self->recovered_review);
  if (restores && !has_waiting (self))
    fit_session_show_view (self, "review");
}

static void
on_answered (FitSession *self, FitQuestion *question, const char *response)
{
  gboolean restores = g_str_equal (response, "restore");

  if (!restores && !g_str_equal (response, "discard"))
    return;
  if (self->recovered_review != NULL)
    settle_review (self, restores);
  if (has_waiting (self) && restores)
    fit_session_restore_waiting (self);
  else if (has_waiting (self))
    {
      g_autoptr (FitChangeSet) all = fit_change_set_copy (self->waiting);

      fit_session_change_waiting (self, all, NULL);
    }
  update_recovered (self);
}

char *
fit_session_describe_waiting (FitSession *self)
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
fit_session_offer_recovered (FitSession *self)
{
  guint count = fit_change_set_get_size (self->waiting);
  guint n_entries = self->n_recovered_entries;
  g_autofree char *waiting = fit_session_describe_waiting (self);
  GString *body = g_string_new (waiting);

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
  fit_question_ask (self, (FitQuestion){ "recovery", NULL, g_string_free (body, FALSE),
                                         .answered = on_answered });
}
