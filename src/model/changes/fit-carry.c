#include "model/changes/fit-carry.h"

#include "base/fit-progress.h"
#include "model/changes/fit-change-pairing.h"
#include "model/changes/fit-change-set-json.h"
#include "model/changes/fit-document-file.h"
#include "model/changes/fit-operation.h"
#include "model/document/fit-document-private.h"
#include "model/match/fit-trait-reader.h"

static void
source_free (gpointer data)
{
  FitCarrySource *source = data;

  g_clear_pointer (&source->entry, fit_ledger_entry_free);
  g_free (source);
}

guint
fit_carry_count_terminals (FitDocument *document, const FitChangeSet *changes, guint *n_needed)
{
  guint n_all = 0;
  guint n_here = 0;

  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    {
      const FitChange *change = link->data;
      const GPtrArray *siblings = fit_change_set_list_for (changes, change->terminal);
      g_autofree char *global_id = NULL;

      if (siblings->pdata[0] != change ||
          fit_change_set_find_creation (changes, change->terminal) != NULL)
        continue;
      n_all++;
      global_id = fit_terminal_key_dup_global_id (change->terminal);
      n_here += fit_document_knows_id (document, *global_id != '\0' ? global_id : change->terminal);
    }
  *n_needed = n_all;
  return n_here;
}

/* Last month's entry may well name more terminals than this month's, which took its changes over.
 */
static gboolean
goes_on_from (const FitCarrySource *later, const FitCarrySource *earlier)
{
  const FitChangeSet *changes = earlier->entry->changes;
  guint n_shared = 0;

  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    n_shared += fit_change_set_find_like (later->entry->changes, link->data) != NULL;
  return n_shared * 2 >= fit_change_set_get_size (changes);
}

static int
compare_best_first (gconstpointer a, gconstpointer b)
{
  const FitCarrySource *first = *(FitCarrySource *const *) a;
  const FitCarrySource *second = *(FitCarrySource *const *) b;

  if (first->is_outdated != second->is_outdated)
    return first->is_outdated ? 1 : -1;
  if (first->n_here != second->n_here)
    return first->n_here > second->n_here ? -1 : 1;
  return g_date_time_compare (second->entry->saved, first->entry->saved);
}

static void
add_source (GPtrArray *sources, FitCarrySource source)
{
  for (guint i = 0; i < sources->len && !source.is_outdated; i++)
    source.is_outdated = goes_on_from (sources->pdata[i], &source);
  g_ptr_array_add (sources, g_memdup2 (&source, sizeof source));
}

static gboolean
has_any_name (const FitChangeSet *changes, GHashTable *names)
{
  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    {
      const char *name = fit_change_set_find_name (changes, ((FitChange *) link->data)->terminal);

      if (name != NULL && g_hash_table_contains (names, name))
        return TRUE;
    }
  return FALSE;
}

/* Gives the entry's changes the keys of their certain matches. Returns how many of these have its
 * Tag or position, and something more. */
static guint
follow_matches (FitDocument *document, FitLedgerEntry *entry)
{
  g_autoptr (FitChangeSet) noted = fit_change_set_load (entry->path, NULL);
  g_autoptr (FitPairing) pairing =
      noted != NULL ? fit_change_pairing_find (document, noted, NULL) : NULL;
  guint count = 0;

  if (pairing == NULL)
    return 0;
  for (guint i = 0; i < pairing->pairs->len; i++)
    {
      const FitPair *pair = pairing->pairs->pdata[i];

      count += pair->is_wanted && pair->is_certain &&
               (pair->clues & (FIT_CLUE_TAG | FIT_CLUE_POSITION)) &&
               __builtin_popcount (pair->clues) > 1;
    }
  fit_change_set_free (entry->changes);
  entry->changes = fit_change_pairing_rewrite (pairing, noted);
  return count;
}

GPtrArray *
fit_carry_list_sources (FitDocument *document, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) paths = fit_ledger_list (NULL, NULL);
  g_autoptr (GPtrArray) sources = g_ptr_array_new_with_free_func (source_free);
  const char *path =
      document->disk.path != NULL ? document->disk.path : document->ledger.original_path;
  g_autoptr (GHashTable) names = fit_trait_reader_collect_names (document);
  g_autoptr (GPtrArray) related = NULL;

  fit_document_consult_ledger (document);
  related = fit_ledger_list (document->ledger.project, path != NULL ? path : "");
  for (guint i = 0; i < paths->len; i++)
    {
      g_autoptr (FitLedgerEntry) entry = fit_ledger_entry_load (paths->pdata[i], NULL);
      FitCarrySource source = { 0 };
      gboolean is_related;
      guint n_firm = 0;

      if (!fit_progress_report (cancellable, i, paths->len, error))
        return NULL;
      if (entry == NULL || g_strcmp0 (entry->stamp, document->ledger.continued) == 0)
        continue;
      source.n_here = fit_carry_count_terminals (document, entry->changes, &source.n_terminals);
      source.n_changes = fit_change_set_get_size (entry->changes);
      is_related = source.n_here > 0 ||
                   g_ptr_array_find_with_equal_func (related, paths->pdata[i], g_str_equal, NULL);
      if (source.n_here < source.n_terminals &&
          (is_related || has_any_name (entry->changes, names)))
        {
          n_firm = follow_matches (document, entry);
          source.n_here = fit_carry_count_terminals (document, entry->changes, &source.n_terminals);
        }
      /* Even the project's GlobalId may be new, but other buildings have terminals of these names
       * too. */
      if (!is_related && n_firm * 2 <= source.n_terminals)
        continue;
      source.entry = g_steal_pointer (&entry);
      add_source (sources, source);
    }
  g_ptr_array_sort (sources, compare_best_first);
  return g_steal_pointer (&sources);
}

/* Where the user has saved another value to this file, the earlier one is not lacking. */
static gboolean
has_news (FitDocument *document, const FitChangeSet *changes)
{
  g_autoptr (FitChangeSet) held = fit_replay_select_saved (document, changes);

  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    if (fit_change_set_find_like (held, link->data) == NULL &&
        fit_change_set_find_like (document->ledger.saved, link->data) == NULL)
      return TRUE;
  return FALSE;
}

GPtrArray *
fit_carry_list_lacking (FitDocument *document)
{
  g_autoptr (GPtrArray) sources = fit_carry_list_sources (document, NULL, NULL);
  GPtrArray *entries = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_ledger_entry_free);

  for (guint i = 0; i < sources->len; i++)
    {
      FitCarrySource *source = sources->pdata[i];
      gboolean is_lacking = has_news (document, source->entry->changes);

      for (guint k = 0; is_lacking && k < entries->len; k++)
        is_lacking = !fit_ledger_covers (((FitLedgerEntry *) entries->pdata[k])->changes,
                                         source->entry->changes);
      if (is_lacking)
        g_ptr_array_add (entries, g_steal_pointer (&source->entry));
    }
  return entries;
}

GPtrArray *
fit_carry_apply (FitDocument *document, const FitChangeSet *changes, const FitChangeSet *winners,
                 FitUnitSystem units, GError **error)
{
  g_autoptr (GPtrArray) refused = NULL;

  fit_document_begin (document);
  g_ptr_array_unref (fit_replay (document, changes, units, FALSE));
  refused = fit_replay (document, winners, units, TRUE);
  return fit_document_commit (document, error) ? g_steal_pointer (&refused) : NULL;
}

/* That a type was made in this file does not put it in the one that a change is waiting for. */
static void
add_new_type (FitChangeSet *unmade, const FitChangeSet *changes, const char *key)
{
  const GPtrArray *its_own = NULL;

  if (key != NULL && fit_change_set_find_creation (changes, key) != NULL &&
      fit_change_set_find_creation (unmade, key) == NULL)
    its_own = fit_change_set_list_for (changes, key);
  for (guint i = 0; its_own != NULL && i < its_own->len; i++)
    fit_change_set_add (unmade, fit_change_copy (its_own->pdata[i]));
}

FitChangeSet *
fit_carry_select_unmade (FitDocument *document, const FitChangeSet *changes,
                         const GPtrArray *conflicts)
{
  FitChangeSet *unmade;
  guint n_needed;

  /* In another model altogether, a removal only seems to be made. */
  if (conflicts->len > 0 && fit_carry_count_terminals (document, changes, &n_needed) == 0 &&
      n_needed > 0)
    return fit_change_set_copy (changes);

  unmade = fit_change_set_new ();
  if (conflicts->len > 0)
    fit_change_set_put_traits (unmade, fit_change_set_get_traits (changes));
  for (guint i = 0; i < conflicts->len; i++)
    {
      const FitChange *change = ((const FitConflict *) conflicts->pdata[i])->change;

      add_new_type (unmade, changes, change->terminal);
      add_new_type (unmade, changes, fit_operation_get_named_terminal (change, change->new_value));
      if (fit_change_set_find_like (unmade, change) == NULL)
        fit_change_set_add (unmade, fit_change_copy (change));
    }
  return unmade;
}
