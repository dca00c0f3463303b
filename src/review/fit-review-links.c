/* The links that lead from a terminal to the keys that it had in earlier exports. Nothing that was
 * said under those is rewritten, so a review still merges with a copy that has not followed. */

#include "review/fit-review-private.h"

#include "review/bcf/fit-markup.h"
#include "review/fit-approval-fingerprint.h"

static void
add_links (GArray *lineage, FitReviewAlias from, const GPtrArray *entries, GHashTable **seen)
{
  for (guint i = 0; entries != NULL && i < entries->len; i++)
    {
      const FitReviewEntry *link = entries->pdata[i];
      FitReviewAlias alias = { link->former,
                               link->is_twin ? MIN (from.until, link->time) : from.until };

      if (link->former == NULL)
        continue;
      if (*seen == NULL)
        {
          *seen = g_hash_table_new (g_str_hash, g_str_equal);
          g_hash_table_add (*seen, (gpointer) from.key);
        }
      if (g_hash_table_add (*seen, link->former))
        g_array_append_val (lineage, alias);
    }
}

GArray *
fit_review_list_aliases (FitReview *self, const char *terminal)
{
  GArray *lineage = g_array_new (FALSE, FALSE, sizeof (FitReviewAlias));
  g_autoptr (GHashTable) seen = NULL;

  g_array_append_val (lineage, ((FitReviewAlias){ terminal, FIT_REVIEW_FOR_GOOD }));
  for (guint i = 0; i < lineage->len; i++)
    {
      FitReviewAlias alias = g_array_index (lineage, FitReviewAlias, i);
      const FitReviewDraft *draft = g_hash_table_lookup (self->drafts, alias.key);

      add_links (lineage, alias,
                 g_hash_table_lookup (fit_review_index_get_links (self->index), alias.key), &seen);
      add_links (lineage, alias, draft != NULL ? draft->entries : NULL, &seen);
    }
  return lineage;
}

gboolean
fit_review_has_alias (FitReview *self, const char *terminal, const char *former)
{
  g_autoptr (GArray) aliases = fit_review_list_aliases (self, terminal);

  for (guint i = 0; i < aliases->len; i++)
    if (g_str_equal (g_array_index (aliases, FitReviewAlias, i).key, former))
      return TRUE;
  return FALSE;
}

static void
add_successors (GHashTable *successors, const GPtrArray *entries)
{
  for (guint i = 0; i < entries->len; i++)
    {
      const FitReviewEntry *link = entries->pdata[i];

      if (link->former != NULL && !link->is_twin)
        g_hash_table_insert (successors, link->former, link->terminal);
    }
}

GHashTable *
fit_review_map_successors (FitReview *self)
{
  GHashTable *successors = g_hash_table_new (g_str_hash, g_str_equal);
  GHashTableIter iter;
  gpointer value;

  g_hash_table_iter_init (&iter, fit_review_index_get_links (self->index));
  while (g_hash_table_iter_next (&iter, NULL, &value))
    add_successors (successors, value);
  g_hash_table_iter_init (&iter, self->drafts);
  while (g_hash_table_iter_next (&iter, NULL, &value))
    add_successors (successors, ((FitReviewDraft *) value)->entries);
  return successors;
}

const char *
fit_review_find_topic_key (FitReview *self, const char *terminal)
{
  g_autoptr (GArray) aliases = fit_review_list_aliases (self, terminal);

  for (guint i = 0; aliases->len > 1 && i < aliases->len; i++)
    {
      FitReviewAlias alias = g_array_index (aliases, FitReviewAlias, i);
      g_autofree char *guid = fit_markup_derive_guid (FIT_BCF_PURPOSE_REVIEW, alias.key);

      if (alias.until == FIT_REVIEW_FOR_GOOD && g_tree_lookup (self->bcf->topics, guid) != NULL)
        return alias.key;
    }
  return terminal;
}

GStrv
fit_review_dup_prints (FitReview *self, FitDocument *document, FitTerminal *terminal)
{
  g_autoptr (GStrvBuilder) prints = g_strv_builder_new ();
  g_autoptr (GArray) types =
      terminal->type != NULL ? fit_review_list_aliases (self, terminal->type->key) : NULL;

  g_strv_builder_add (prints, fit_approval_fingerprint_get (document, terminal));
  for (guint i = 1; types != NULL && i < types->len; i++)
    {
      g_autofree char *type =
          fit_terminal_key_dup_global_id (g_array_index (types, FitReviewAlias, i).key);

      g_strv_builder_add (prints, fit_approval_fingerprint_get_under (document, terminal, type));
    }
  return g_strv_builder_end (prints);
}
