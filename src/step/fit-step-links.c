#include "step/fit-step-links.h"

#define PREFETCH_DISTANCE 8
#define CACHE_LINE 64

struct FitStepLinks
{
  FitStepStore *store;
  FitStepKeywordFilter filter;
  gpointer user_data;
  /* Those of the file as it was read, as sorted FitStepEntry: the id is the target's, and the
   * offset is the referrer's position in the index. */
  GArray *links;
};

static inline void
prefetch_record (const FitStepFile *file, const FitStepEntry *entry)
{
  __builtin_prefetch (file->text + entry->offset);
  __builtin_prefetch (file->text + MIN ((gsize) entry->offset + CACHE_LINE, file->length));
}

FitStepLinks *
fit_step_links_new (FitStepStore *store, FitStepKeywordFilter filter, gpointer user_data)
{
  FitStepLinks *self = g_new (FitStepLinks, 1);
  const FitStepFile *file = fit_step_store_get_file (store);
  const FitStepIndex *index = file->index;
  g_autofree guint8 *passes = g_malloc (index->keywords->len + 1);
  g_autoptr (GPtrArray) referrers = NULL;
  g_autoptr (GArray) targets = g_array_new (FALSE, FALSE, sizeof (guint64));

  *self =
      (FitStepLinks){ store, filter, user_data, g_array_new (FALSE, FALSE, sizeof (FitStepEntry)) };
  for (guint keyword = 0; keyword < index->keywords->len; keyword++)
    passes[keyword] = filter (keyword, user_data) != FALSE;

  referrers = fit_step_index_select (index, passes);
  for (guint i = 0; i < referrers->len; i++)
    {
      const FitStepEntry *entry = referrers->pdata[i];
      guint n_links = self->links->len;

      /* The records lie far apart, and waiting for memory would take most of the time. */
      if (i + PREFETCH_DISTANCE < referrers->len)
        prefetch_record (file, referrers->pdata[i + PREFETCH_DISTANCE]);
      g_array_set_size (targets, 0);
      fit_step_collect_references (file->text + entry->offset,
                                   fit_step_file_find_record_end (file, entry->offset), targets);
      g_array_set_size (self->links, n_links + targets->len);
      for (guint j = 0; j < targets->len; j++)
        g_array_index (self->links, FitStepEntry, n_links + j) =
            (FitStepEntry){ g_array_index (targets, guint64, j), entry - index->entries };
    }
  fit_step_sort_entries_by_id ((void *) self->links->data, self->links->len);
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

      if (g_array_index (links, FitStepEntry, middle).id < target)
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
  const FitStepEntry *entries = fit_step_store_get_file (self->store)->index->entries;
  const GArray *changed = fit_step_store_get_overlay_referrers (self->store, id);

  for (guint i = find_first_link (self->links, id); i < self->links->len; i++)
    {
      const FitStepEntry *link = &g_array_index (self->links, FitStepEntry, i);
      guint64 referrer = entries[link->offset].id;

      if (link->id != id)
        break;
      if (!fit_step_store_is_overridden (self->store, referrer))
        g_array_append_val (referrers, referrer);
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
