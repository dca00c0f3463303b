#include "step/fit-step-links.h"

typedef struct
{
  guint64 target;
  guint64 referrer;
} Link;

struct FitStepLinks
{
  FitStepStore *store;
  FitStepKeywordFilter filter;
  gpointer user_data;
  GArray *links; /* those of the file as it was read, by target */
};

static int
compare_targets (gconstpointer a, gconstpointer b)
{
  const Link *first = a;
  const Link *second = b;

  return (first->target > second->target) - (first->target < second->target);
}

FitStepLinks *
fit_step_links_new (FitStepStore *store, FitStepKeywordFilter filter, gpointer user_data)
{
  FitStepLinks *self = g_new (FitStepLinks, 1);
  const FitStepFile *file = fit_step_store_get_file (store);
  const FitStepIndex *index = file->index;
  g_autofree guint8 *passes = g_malloc (index->keywords->len + 1);
  g_autoptr (GArray) targets = g_array_new (FALSE, FALSE, sizeof (guint64));

  *self = (FitStepLinks){ store, filter, user_data, g_array_new (FALSE, FALSE, sizeof (Link)) };
  for (guint keyword = 0; keyword < index->keywords->len; keyword++)
    passes[keyword] = filter (keyword, user_data) != FALSE;

  for (gsize i = 0; i < index->n_entries; i++)
    {
      const FitStepEntry *entry = &index->entries[i];

      if (!passes[entry->keyword])
        continue;
      g_array_set_size (targets, 0);
      fit_step_collect_references (file->text + entry->offset,
                                   fit_step_file_find_record_end (file, entry->offset), targets);
      for (guint j = 0; j < targets->len; j++)
        {
          Link link = { g_array_index (targets, guint64, j), entry->id };

          g_array_append_val (self->links, link);
        }
    }
  g_array_sort (self->links, compare_targets);
  return self;
}

void
fit_step_links_free (FitStepLinks *self)
{
  g_array_unref (self->links);
  g_free (self);
}

static guint
find_first_link (const GArray *links, guint64 target)
{
  guint low = 0;
  guint high = links->len;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (g_array_index (links, Link, middle).target < target)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

GArray *
fit_step_links_find_referrers (const FitStepLinks *self, guint64 id)
{
  GArray *referrers = g_array_new (FALSE, FALSE, sizeof (guint64));
  const GArray *changed = fit_step_store_get_overlay_referrers (self->store, id);

  for (guint i = find_first_link (self->links, id); i < self->links->len; i++)
    {
      const Link *link = &g_array_index (self->links, Link, i);

      if (link->target != id)
        break;
      if (!fit_step_store_is_overridden (self->store, link->referrer))
        g_array_append_val (referrers, link->referrer);
    }

  for (guint i = 0; changed != NULL && i < changed->len; i++)
    {
      guint64 referrer = g_array_index (changed, guint64, i);

      if (self->filter (fit_step_store_get_keyword (self->store, referrer), self->user_data))
        g_array_append_val (referrers, referrer);
    }
  fit_step_sort_ids (referrers);
  return referrers;
}
