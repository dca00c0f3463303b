/* The part of fit-document-file.h that finds a document's earlier edits in the ledger.
 *
 * A file that Fitout wrote is known by its stamp. Any other may be a copy of one, another program's
 * work on one, or a new export. It counts as having each change of its project or path that it
 * holds. */

#include "model/changes/fit-document-file.h"

#include "model/changes/fit-carry.h"
#include "model/document/fit-document-private.h"

static char *
find_project (FitRecords *records)
{
  g_autoptr (FitStepRecord) record =
      fit_records_get (records, fit_records_find_first (records, "IfcProject"));

  return fit_records_dup_text (records, record, "GlobalId");
}

static void
take_saved (FitLedgerState *self, FitChangeSet *saved, const char *continued)
{
  fit_change_set_free (self->saved);
  self->saved = saved;
  g_free (self->continued);
  self->continued = g_strdup (continued);
}

/* The entry of the very file that is open, which may have been renamed since. */
static gboolean
take_own_entry (FitDocument *self, const GPtrArray *paths)
{
  g_autofree char *stamp = fit_ledger_format_stamp (&self->disk.stamp);

  for (guint i = 0; i < paths->len; i++)
    {
      g_autoptr (FitLedgerEntry) entry = fit_ledger_entry_has_stamp (paths->pdata[i], stamp)
                                             ? fit_ledger_entry_load (paths->pdata[i], NULL)
                                             : NULL;

      if (entry != NULL)
        {
          take_saved (&self->ledger, g_steal_pointer (&entry->changes), stamp);
          return TRUE;
        }
    }
  return FALSE;
}

/* Any model lacks the types that were removed from another, so that alone says nothing. */
static gboolean
has_terminals_of (FitDocument *self, const FitLedgerEntry *entry)
{
  guint n_needed;

  return fit_carry_count_terminals (self, entry->changes, &n_needed) > 0 || n_needed == 0;
}

static void
add_unlike (FitChangeSet *changes, const FitChangeSet *more)
{
  for (const GList *link = fit_change_set_list (more); link != NULL; link = link->next)
    if (fit_change_set_find_like (changes, link->data) == NULL)
      fit_change_set_add (changes, fit_change_copy (link->data));
}

/* The entry that the file holds most of comes first, so that its order and old values stand. */
static void
take_from_entries (FitDocument *self, const GPtrArray *paths)
{
  g_autoptr (GPtrArray) at_path = fit_ledger_list (NULL, self->disk.path);
  g_autoptr (FitChangeSet) all_held = fit_change_set_new ();
  g_autofree char *own_path = fit_ledger_locate (self->ledger.project, self->disk.path);

  for (guint i = 0; i < paths->len; i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (FitLedgerEntry) entry = fit_ledger_entry_load (paths->pdata[i], &error);
      g_autoptr (FitChangeSet) held = NULL;
      gboolean holds_all;

      if (entry == NULL)
        {
          if (g_str_equal (paths->pdata[i], own_path))
            self->ledger.warning = g_strdup (error->message);
          continue;
        }
      held = fit_replay_select_saved (self, entry->changes);
      holds_all = fit_change_set_get_size (held) == fit_change_set_get_size (entry->changes);
      /* The latest work on the project, and the latest at this path. */
      if (i == 0 || (at_path->len > 0 && g_str_equal (at_path->pdata[0], entry->path)))
        self->ledger.lacks_changes |= !holds_all;
      if (!has_terminals_of (self, entry))
        continue;
      add_unlike (all_held, held);
      if (fit_change_set_get_size (held) > fit_change_set_get_size (self->ledger.saved))
        take_saved (&self->ledger, g_steal_pointer (&held), holds_all ? entry->stamp : NULL);
    }
  add_unlike (self->ledger.saved, all_held);
}

static void
take_from_superseded (FitDocument *self)
{
  g_autoptr (GPtrArray) paths = fit_ledger_list_superseded (self->ledger.project, self->disk.path);

  for (guint i = 0; i < paths->len; i++)
    {
      g_autoptr (FitLedgerEntry) entry = fit_ledger_entry_load (paths->pdata[i], NULL);
      g_autoptr (FitChangeSet) held = entry != NULL && has_terminals_of (self, entry)
                                          ? fit_replay_select_saved (self, entry->changes)
                                          : NULL;

      if (held != NULL)
        add_unlike (self->ledger.saved, held);
    }
}

/* Whoever has just saved the file may still be writing its entry. */
static GPtrArray *
list_related (FitDocument *self)
{
  G_GNUC_UNUSED g_autoptr (FitFileLock) lock =
      fit_ledger_lock (self->ledger.project, self->disk.path, FALSE);

  return fit_ledger_list (self->ledger.project, self->disk.path);
}

void
fit_document_consult_ledger (FitDocument *self)
{
  g_autoptr (GPtrArray) related = NULL;

  if (self->ledger.saved != NULL)
    return;
  self->ledger.saved = fit_change_set_new ();
  self->ledger.project = find_project (self->records);
  if (self->disk.path == NULL)
    return;
  related = list_related (self);
  if (take_own_entry (self, related))
    return;
  take_from_entries (self, related);
  take_from_superseded (self);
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
