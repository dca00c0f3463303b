/* The part of a document that finds its earlier edits in the ledger.
 *
 * A file that Fitout wrote is known by its stamp. Any other may be a copy of one, another program's
 * work on one, or a new export. It counts as having those of an entry's changes that it holds. */

#include "model/fit-document-private.h"

#include "model/fit-carry.h"

#define MAX_ENTRIES_TO_TRY 8

void
fit_ledger_state_clear (FitLedgerState *self)
{
  g_clear_pointer (&self->saved, fit_change_set_free);
  g_clear_pointer (&self->project, g_free);
  g_clear_pointer (&self->continued, g_free);
  g_clear_pointer (&self->warning, g_free);
}

static char *
find_project (FitModel *model)
{
  g_autoptr (FitStepRecord) record =
      fit_model_get (model, fit_model_find_first (model, "IfcProject"));

  return fit_model_dup_text (model, record, "GlobalId");
}

static void
take_saved (FitLedgerState *self, FitChangeSet *saved, const char *continued)
{
  fit_change_set_free (self->saved);
  self->saved = saved;
  g_free (self->continued);
  self->continued = g_strdup (continued);
}

static void
take_best_entry (FitDocument *self, const GPtrArray *paths)
{
  gboolean is_newest = TRUE;

  for (guint i = 0; i < MIN (paths->len, MAX_ENTRIES_TO_TRY); i++)
    {
      g_autoptr (FitLedgerEntry) entry = fit_ledger_entry_load (paths->pdata[i], NULL);
      g_autoptr (FitChangeSet) held = NULL;
      gboolean holds_all;
      guint n_needed;

      if (entry == NULL ||
          (fit_carry_count_terminals (self, entry->changes, &n_needed) == 0 && n_needed > 0))
        continue;
      held = fit_replay_select_saved (self, entry->changes);
      holds_all = fit_change_set_get_size (held) == fit_change_set_get_size (entry->changes);
      self->ledger.lacks_changes |= is_newest && !holds_all;
      is_newest = FALSE;
      if (fit_change_set_get_size (held) > fit_change_set_get_size (self->ledger.saved))
        take_saved (&self->ledger, g_steal_pointer (&held), holds_all ? entry->stamp : NULL);
    }
}

void
fit_document_consult_ledger (FitDocument *self)
{
  g_autofree char *own_path = NULL;
  g_autofree char *stamp = NULL;
  g_autoptr (FitLedgerEntry) own = NULL;
  g_autoptr (GPtrArray) related = NULL;
  g_autoptr (GError) error = NULL;
  int lock;

  if (self->ledger.saved != NULL)
    return;
  self->ledger.saved = fit_change_set_new ();
  self->ledger.project = find_project (self->model);
  if (self->disk.path == NULL)
    return;

  own_path = fit_ledger_locate (self->ledger.project, self->disk.path);
  stamp = fit_ledger_format_stamp (&self->disk.stamp);
  lock = fit_ledger_lock (FALSE);
  if (g_file_test (own_path, G_FILE_TEST_EXISTS))
    own = fit_ledger_entry_load (own_path, &error);
  fit_ledger_unlock (lock);

  if (error != NULL)
    self->ledger.warning = g_strdup (error->message);
  if (own != NULL && g_str_equal (own->stamp, stamp))
    {
      take_saved (&self->ledger, g_steal_pointer (&own->changes), stamp);
      return;
    }
  related = fit_ledger_list (self->ledger.project, self->disk.path);
  /* However many copies were saved since, the entry of this very path has its turn. */
  if (own != NULL && related->len > MAX_ENTRIES_TO_TRY)
    g_ptr_array_insert (related, MAX_ENTRIES_TO_TRY - 1, g_steal_pointer (&own_path));
  take_best_entry (self, related);
}

FitChangeSet *
fit_document_dup_all_changes (FitDocument *self)
{
  FitChangeSet *all;

  fit_document_consult_ledger (self);
  all = fit_change_set_copy (self->ledger.saved);
  fit_change_set_add_all (all, self->unsaved);
  return all;
}

gboolean
fit_document_lacks_earlier_changes (FitDocument *self)
{
  fit_document_consult_ledger (self);
  return self->ledger.lacks_changes;
}

char *
fit_document_take_ledger_warning (FitDocument *self)
{
  return g_steal_pointer (&self->ledger.warning);
}
