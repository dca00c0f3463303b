#include "step/fit-step-links.h"

#include "step/fit-step-order.h"

struct FitStepLinks
{
  const FitStepIndex *index;
  /* Sorted. Each one's id is its target's, and its offset is its referrer's place in the index. */
  FitStepEntry *links;
  gsize n_links;
};

FitStepLinks *
fit_step_links_new (const FitStepFile *file, const guint8 *passes)
{
  FitStepLinks *self = g_new (FitStepLinks, 1);
  g_autoptr (GPtrArray) referrers = fit_step_index_select (file->index, passes);
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (FitStepEntry));
  g_autoptr (GArray) targets = g_array_new (FALSE, FALSE, sizeof (guint64));

  for (guint i = 0; i < referrers->len; i++)
    {
      const FitStepEntry *entry = referrers->pdata[i];
      guint n_links = links->len;

      g_array_set_size (targets, 0);
      fit_step_syntax_collect_references (
          file->text + entry->offset, fit_step_file_find_record_end (file, entry->offset), targets);
      g_array_set_size (links, n_links + targets->len);
      for (guint j = 0; j < targets->len; j++)
        g_array_index (links, FitStepEntry, n_links + j) =
            (FitStepEntry){ g_array_index (targets, guint64, j), entry - file->index->entries };
    }
  self->index = file->index;
  self->links = g_array_steal (links, &self->n_links);
  fit_step_order_sort_by_id (self->links, self->n_links);
  return self;
}

void
fit_step_links_free (FitStepLinks *self)
{
  g_free (self->links);
  g_free (self);
}

static gsize
find_first_link (const FitStepLinks *self, guint64 target)
{
  gsize low = 0;
  gsize high = self->n_links;

  while (low < high)
    {
      gsize middle = low + (high - low) / 2;

      if (self->links[middle].id < target)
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

  for (gsize i = find_first_link (self, id); i < self->n_links && self->links[i].id == id; i++)
    g_array_append_val (referrers, self->index->entries[self->links[i].offset].id);
  fit_step_store_sort_ids (referrers);
  return referrers;
}
