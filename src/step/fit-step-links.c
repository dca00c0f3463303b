#include "step/fit-step-links.h"

#include <string.h>

#include "base/fit-memory.h"
#include "step/fit-step-order.h"

#define PREFETCH_DISTANCE 8
#define CACHE_LINE 64
/* Fewer are not worth a second thread. */
#define MANY_REFERRERS 2000
#define N_SHARES 2
#define LINKS_PER_BUCKET 16

/* What a link is kept as where the numbers allow it, as they do in any real file. */
typedef struct
{
  guint32 target;
  guint32 referrer;
} ShortLink;

/* The links from some of the file's records as it was read, sorted by their target's id. A referrer
 * is its position in the index. */
typedef struct
{
  const FitStepFile *file;
  FitStepEntry **referrers; /* only while it is being filled */
  guint n_referrers;
  gsize n_links;
  ShortLink *short_links;
  FitStepEntry *long_links; /* instead of those: the id is the target, the offset the referrer */

  /* The targets' range in equal buckets, which spare a search most of its waits for memory */
  gsize *bucket_starts;
  gsize n_buckets;
  guint bucket_shift;
} Share;

struct FitStepLinks
{
  FitStepStore *store;
  FitStepKeywordFilter filter;
  gpointer user_data;
  Share shares[N_SHARES];
};

static inline void
prefetch_record (const FitStepFile *file, const FitStepEntry *entry)
{
  __builtin_prefetch (file->text + entry->offset);
  __builtin_prefetch (file->text + MIN ((gsize) entry->offset + CACHE_LINE, file->length));
}

static guint64
get_target (const Share *share, gsize i)
{
  return share->long_links != NULL ? share->long_links[i].id : share->short_links[i].target;
}

static const FitStepEntry *
get_referrer (const Share *share, gsize i)
{
  return share->file->index->entries +
         (share->long_links != NULL ? share->long_links[i].offset : share->short_links[i].referrer);
}

/* In place, so that the two forms never take memory together. */
static void
shorten_links (Share *share)
{
  char *memory = (char *) share->long_links;

  if (share->n_links == 0 || share->long_links[share->n_links - 1].id > G_MAXUINT32 ||
      share->file->index->n_entries > G_MAXUINT32)
    return;
  for (gsize i = 0; i < share->n_links; i++)
    {
      ShortLink link = { share->long_links[i].id, share->long_links[i].offset };

      memcpy (memory + i * sizeof link, &link, sizeof link);
    }
  share->short_links =
      g_realloc_n (g_steal_pointer (&share->long_links), share->n_links, sizeof (ShortLink));
}

/* Of a target that is not below the first. */
static guint64
get_bucket (const Share *share, guint64 target)
{
  return (target - get_target (share, 0)) >> share->bucket_shift;
}

static void
make_buckets (Share *share)
{
  gsize bucket = 0;

  if (share->n_links == 0)
    return;
  while (get_bucket (share, get_target (share, share->n_links - 1)) >
         share->n_links / LINKS_PER_BUCKET + 1)
    share->bucket_shift++;
  share->n_buckets = get_bucket (share, get_target (share, share->n_links - 1)) + 1;
  share->bucket_starts = g_new (gsize, share->n_buckets + 1);
  for (gsize i = 0; i < share->n_links; i++)
    while (bucket <= get_bucket (share, get_target (share, i)))
      share->bucket_starts[bucket++] = i;
  share->bucket_starts[bucket] = share->n_links;
}

static gpointer
fill_share (gpointer data)
{
  Share *share = data;
  const FitStepFile *file = share->file;
  GArray *links = g_array_new (FALSE, FALSE, sizeof (FitStepEntry));
  g_autoptr (GArray) targets = g_array_new (FALSE, FALSE, sizeof (guint64));

  for (guint i = 0; i < share->n_referrers; i++)
    {
      const FitStepEntry *entry = share->referrers[i];
      guint n_links = links->len;

      /* The records lie far apart, and waiting for memory would take most of the time. */
      if (i + PREFETCH_DISTANCE < share->n_referrers)
        prefetch_record (file, share->referrers[i + PREFETCH_DISTANCE]);
      g_array_set_size (targets, 0);
      fit_step_syntax_collect_references (
          file->text + entry->offset, fit_step_file_find_record_end (file, entry->offset), targets);
      g_array_set_size (links, n_links + targets->len);
      for (guint j = 0; j < targets->len; j++)
        g_array_index (links, FitStepEntry, n_links + j) =
            (FitStepEntry){ g_array_index (targets, guint64, j), entry - file->index->entries };
    }
  share->n_links = links->len;
  share->long_links = (void *) g_array_free (links, FALSE);
  fit_step_order_sort_by_id (share->long_links, share->n_links);
  shorten_links (share);
  make_buckets (share);
  share->referrers = NULL;
  return NULL;
}

FitStepLinks *
fit_step_links_new (FitStepStore *store, FitStepKeywordFilter filter, gpointer user_data)
{
  FitStepLinks *self = g_new (FitStepLinks, 1);
  const FitStepFile *file = fit_step_store_get_file (store);
  const FitStepIndex *index = file->index;
  g_autofree guint8 *passes = g_malloc (index->keywords->len + 1);
  g_autoptr (GPtrArray) referrers = NULL;
  GThread *thread = NULL;
  guint n_first;

  for (guint keyword = 0; keyword < index->keywords->len; keyword++)
    passes[keyword] = filter (keyword, user_data) != FALSE;
  referrers = fit_step_index_select (index, passes);
  n_first = referrers->len >= MANY_REFERRERS ? referrers->len / 2 : referrers->len;

  *self = (FitStepLinks){
    store, filter, user_data, { { file, (FitStepEntry **) referrers->pdata, n_first }, { file } }
  };
  if (n_first < referrers->len)
    {
      self->shares[1] =
          (Share){ file, (FitStepEntry **) referrers->pdata + n_first, referrers->len - n_first };
      if (fit_memory_has_room_for_threads ())
        thread = g_thread_try_new ("links", fill_share, &self->shares[1], NULL);
    }
  fill_share (&self->shares[0]);
  if (thread != NULL)
    g_thread_join (thread);
  else
    fill_share (&self->shares[1]);
  return self;
}

void
fit_step_links_free (FitStepLinks *self)
{
  for (guint i = 0; i < N_SHARES; i++)
    {
      g_free (self->shares[i].bucket_starts);
      g_free (self->shares[i].short_links);
      g_free (self->shares[i].long_links);
    }
  g_free (self);
}

static gsize
find_first_link (const Share *share, guint64 target)
{
  gsize low, high;

  if (share->n_links == 0 || target < get_target (share, 0) ||
      get_bucket (share, target) >= share->n_buckets)
    return share->n_links;
  low = share->bucket_starts[get_bucket (share, target)];
  high = share->bucket_starts[get_bucket (share, target) + 1];
  while (low < high)
    {
      gsize middle = low + (high - low) / 2;

      if (get_target (share, middle) < target)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

static void
add_referrers (const FitStepLinks *self, const Share *share, guint64 id, GArray *referrers)
{
  for (gsize i = find_first_link (share, id); i < share->n_links && get_target (share, i) == id;
       i++)
    if (!fit_step_store_is_overridden (self->store, get_referrer (share, i)->id))
      g_array_append_val (referrers, get_referrer (share, i)->id);
}

GArray *
fit_step_links_find_referrers (const FitStepLinks *self, guint64 id)
{
  GArray *referrers = g_array_new (FALSE, FALSE, sizeof (guint64));
  const GArray *changed = fit_step_store_get_overlay_referrers (self->store, id);

  for (guint i = 0; i < N_SHARES; i++)
    add_referrers (self, &self->shares[i], id, referrers);
  for (guint i = 0; changed != NULL && i < changed->len; i++)
    {
      guint64 referrer = g_array_index (changed, guint64, i);

      if (self->filter (fit_step_store_get_keyword (self->store, referrer), self->user_data))
        g_array_append_val (referrers, referrer);
    }
  fit_step_store_sort_ids (referrers);
  return referrers;
}
