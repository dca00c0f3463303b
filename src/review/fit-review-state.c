/* What a review says about a terminal, and how far it has come. */

#include "review/fit-review-private.h"

#include <string.h>

#include "model/form/fit-fact.h"
#include "review/fit-approval-fingerprint.h"

static const struct
{
  const char *name;
  const char *label;
} states[] = {
  [FIT_REVIEW_OPEN] = { "open", N_ ("Not reviewed") },
  [FIT_REVIEW_APPROVED] = { "approved", N_ ("Approved") },
  [FIT_REVIEW_LAPSED] = { "lapsed", N_ ("Approval lapsed") },
  [FIT_REVIEW_NEEDS_CHANGES] = { "needs-changes", N_ ("Needs changes") },
};

static int
compare_oldest_first (gconstpointer a, gconstpointer b)
{
  const FitReviewEntry *first = *(FitReviewEntry *const *) a;
  const FitReviewEntry *second = *(FitReviewEntry *const *) b;

  if (first->time != second->time)
    return first->time < second->time ? -1 : 1;
  return strcmp (first->guid, second->guid);
}

static void
collect_into (FitReview *self, FitReviewAlias alias, GPtrArray *entries)
{
  const FitReviewDraft *draft = g_hash_table_lookup (self->drafts, alias.key);
  guint first = entries->len;

  fit_review_index_collect (self->index, alias.key, entries);
  for (guint i = 0; draft != NULL && i < draft->entries->len; i++)
    if (((FitReviewEntry *) draft->entries->pdata[i])->former == NULL)
      g_ptr_array_add (entries, fit_review_entry_ref (draft->entries->pdata[i]));
  for (guint i = entries->len; i > first; i--)
    if (((FitReviewEntry *) entries->pdata[i - 1])->time > alias.until)
      g_ptr_array_remove_index_fast (entries, i - 1);
}

GPtrArray *
fit_review_collect (FitReview *self, const char *terminal)
{
  GPtrArray *entries = fit_review_entries_new ();
  g_autoptr (GArray) aliases = fit_review_list_aliases (self, terminal);
  g_autofree char *global_id = fit_terminal_key_dup_global_id (terminal);

  for (guint i = 0; i < aliases->len; i++)
    collect_into (self, g_array_index (aliases, FitReviewAlias, i), entries);
  /* What names only a GlobalId that several have may be about any of them. */
  if (*global_id != '\0' && !g_str_equal (global_id, terminal))
    collect_into (self, (FitReviewAlias){ global_id, FIT_REVIEW_FOR_GOOD }, entries);
  g_ptr_array_sort (entries, compare_oldest_first);
  /* Another tool's topic may select it under two of its keys. */
  for (guint i = entries->len; aliases->len > 1 && i > 1; i--)
    if (entries->pdata[i - 1] == entries->pdata[i - 2])
      g_ptr_array_remove_index (entries, i - 1);
  return entries;
}

GPtrArray *
fit_review_list_entries (FitReview *self, const FitTerminal *terminal)
{
  return fit_review_collect (self, terminal->key);
}

/* A comment on any place of a fact is one on the fact. */
static gboolean
is_about (const FitReviewEntry *entry, const char *field)
{
  const FitFact *fact = entry->field != NULL ? fit_fact_of_key (entry->field) : NULL;

  return g_strcmp0 (entry->field, field) == 0 || (fact != NULL && fact == fit_fact_of_key (field));
}

GPtrArray *
fit_review_list_comments (FitReview *self, const FitTerminal *terminal, const char *field)
{
  g_autoptr (GPtrArray) entries = fit_review_list_entries (self, terminal);
  GPtrArray *comments = fit_review_entries_new ();

  for (guint i = 0; i < entries->len; i++)
    {
      FitReviewEntry *entry = entries->pdata[i];

      if (!entry->is_verdict && (field == NULL || is_about (entry, field)))
        g_ptr_array_add (comments, fit_review_entry_ref (entry));
    }
  return comments;
}

GPtrArray *
fit_review_pick_verdicts (const GPtrArray *entries)
{
  GPtrArray *verdicts = fit_review_entries_new ();
  g_autoptr (GHashTable) authors = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = entries->len; i > 0; i--)
    {
      FitReviewEntry *entry = entries->pdata[i - 1];

      if (entry->is_verdict && g_hash_table_add (authors, entry->author) &&
          entry->verdict != FIT_VERDICT_NONE)
        g_ptr_array_add (verdicts, fit_review_entry_ref (entry));
    }
  g_ptr_array_sort (verdicts, compare_oldest_first);
  return verdicts;
}

GPtrArray *
fit_review_list_verdicts (FitReview *self, const FitTerminal *terminal)
{
  g_autoptr (GPtrArray) entries = fit_review_list_entries (self, terminal);

  return fit_review_pick_verdicts (entries);
}

FitVerdict
fit_review_get_verdict_of (FitReview *self, const FitTerminal *terminal, const char *author)
{
  g_autoptr (GPtrArray) verdicts = fit_review_list_verdicts (self, terminal);
  g_autofree char *name = fit_review_resolve_author (author);

  for (guint i = 0; i < verdicts->len; i++)
    if (g_str_equal (((FitReviewEntry *) verdicts->pdata[i])->author, name))
      return ((FitReviewEntry *) verdicts->pdata[i])->verdict;
  return FIT_VERDICT_NONE;
}

static gboolean
holds (const FitReviewEntry *approval, GStrv prints)
{
  for (; *prints != NULL; prints++)
    if (fit_approval_fingerprint_holds (approval->fingerprint, *prints))
      return TRUE;
  return FALSE;
}

gboolean
fit_review_has_lapsed (FitReview *self, const FitReviewEntry *entry, FitDocument *document,
                       FitTerminal *terminal)
{
  g_auto (GStrv) prints = entry->is_verdict && entry->verdict == FIT_VERDICT_APPROVED
                              ? fit_review_dup_prints (self, document, terminal)
                              : NULL;

  return prints != NULL && !holds (entry, prints);
}

FitReviewState
fit_review_weigh (const GPtrArray *verdicts, GStrv prints)
{
  FitReviewState state = verdicts->len > 0 ? FIT_REVIEW_LAPSED : FIT_REVIEW_OPEN;

  for (guint i = 0; i < verdicts->len; i++)
    {
      const FitReviewEntry *entry = verdicts->pdata[i];

      if (entry->verdict == FIT_VERDICT_NEEDS_CHANGES)
        return FIT_REVIEW_NEEDS_CHANGES;
      if (prints == NULL || holds (entry, prints))
        state = FIT_REVIEW_APPROVED;
    }
  return state;
}

static FitReviewState
judge (FitReview *self, const GPtrArray *entries, FitDocument *document, FitTerminal *terminal)
{
  g_autoptr (GPtrArray) verdicts = fit_review_pick_verdicts (entries);
  FitReviewState state = fit_review_weigh (verdicts, NULL);
  g_auto (GStrv) prints =
      state == FIT_REVIEW_APPROVED ? fit_review_dup_prints (self, document, terminal) : NULL;

  return prints != NULL ? fit_review_weigh (verdicts, prints) : state;
}

FitReviewState
fit_review_get_state (FitReview *self, FitDocument *document, FitTerminal *terminal)
{
  g_autoptr (GPtrArray) entries = fit_review_list_entries (self, terminal);

  return judge (self, entries, document, terminal);
}

FitReviewProgress
fit_review_get_progress (FitReview *self, FitDocument *document)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  g_autoptr (GHashTable) comments = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) former_keys = g_hash_table_new (g_str_hash, g_str_equal);
  FitReviewProgress progress = { .n_terminals = terminals->len };

  for (guint t = 0; t < terminals->len; t++)
    {
      g_autoptr (GPtrArray) entries = fit_review_list_entries (self, terminals->pdata[t]);
      g_autoptr (GArray) aliases =
          fit_review_list_aliases (self, ((FitTerminal *) terminals->pdata[t])->key);

      for (guint i = 1; i < aliases->len; i++)
        g_hash_table_add (former_keys, (gpointer) g_array_index (aliases, FitReviewAlias, i).key);
      progress.n_in_state[judge (self, entries, document, terminals->pdata[t])]++;
      for (guint i = 0; i < entries->len; i++)
        if (!((FitReviewEntry *) entries->pdata[i])->is_verdict)
          g_hash_table_add (comments, entries->pdata[i]);
    }
  progress.n_comments = g_hash_table_size (comments);
  progress.n_other_topics =
      fit_review_index_count_other_topics (self->index, document, former_keys);
  return progress;
}

const char *
fit_review_state_get_name (FitReviewState state)
{
  return states[state].name;
}

const char *
fit_review_state_get_label (FitReviewState state)
{
  return _ (states[state].label);
}
