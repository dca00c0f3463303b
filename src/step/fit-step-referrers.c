#include "step/fit-step-referrers.h"

#include "step/fit-step-store.h"

#define MAX_TO_SEARCH 64
#define ID_AT(ids, i) g_array_index (ids, guint64, i)

struct FitStepReferrers
{
  GHashTable *by_target; /* id → GArray of ids */
  /* An owner history is in thousands of records, any of which may go: target → (id → position) */
  GHashTable *positions;
  GArray *old_targets;
  GArray *new_targets;
};

FitStepReferrers *
fit_step_referrers_new (void)
{
  FitStepReferrers *self = g_new (FitStepReferrers, 1);

  self->by_target = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
  self->positions = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_hash_table_unref);
  self->old_targets = g_array_new (FALSE, FALSE, sizeof (guint64));
  self->new_targets = g_array_new (FALSE, FALSE, sizeof (guint64));
  return self;
}

void
fit_step_referrers_free (FitStepReferrers *self)
{
  g_array_unref (self->new_targets);
  g_array_unref (self->old_targets);
  g_hash_table_unref (self->positions);
  g_hash_table_unref (self->by_target);
  g_free (self);
}

static void
note_position (GHashTable *positions, const GArray *ids, guint position)
{
  if (positions != NULL)
    g_hash_table_insert (positions, FIT_STEP_ID_KEY (ID_AT (ids, position)),
                         GUINT_TO_POINTER (position));
}

static void
add_referrer (FitStepReferrers *self, gpointer target, guint64 id)
{
  GArray *ids = g_hash_table_lookup (self->by_target, target);

  if (ids == NULL)
    {
      ids = g_array_new (FALSE, FALSE, sizeof (guint64));
      g_hash_table_insert (self->by_target, target, ids);
    }
  g_array_append_val (ids, id);
  note_position (g_hash_table_lookup (self->positions, target), ids, ids->len - 1);
}

static void
remove_referrer (FitStepReferrers *self, gpointer target, guint64 id)
{
  GArray *ids = g_hash_table_lookup (self->by_target, target);
  GHashTable *positions = g_hash_table_lookup (self->positions, target);
  guint position = ids->len - 1;

  /* Undoing takes back the latest first, and needs no table. */
  if (positions == NULL && ids->len > MAX_TO_SEARCH && ID_AT (ids, position) != id)
    {
      positions = g_hash_table_new (NULL, NULL);
      g_hash_table_insert (self->positions, target, positions);
      for (guint i = 0; i < ids->len; i++)
        note_position (positions, ids, i);
    }
  if (positions != NULL)
    {
      position = GPOINTER_TO_UINT (g_hash_table_lookup (positions, FIT_STEP_ID_KEY (id)));
      g_hash_table_remove (positions, FIT_STEP_ID_KEY (id));
    }
  while (ID_AT (ids, position) != id)
    position--;
  g_array_remove_index_fast (ids, position);
  if (position < ids->len)
    note_position (positions, ids, position);
}

static void
list_targets (GRefString *text, GArray *targets)
{
  g_array_set_size (targets, 0);
  if (text != NULL)
    fit_step_syntax_collect_references (text, text + g_ref_string_length (text), targets);
  fit_step_store_sort_ids (targets);
}

void
fit_step_referrers_update (FitStepReferrers *self, guint64 id, GRefString *before,
                           GRefString *after)
{
  GArray *old = self->old_targets;
  GArray *new = self->new_targets;

  list_targets (before, old);
  list_targets (after, new);
  for (guint o = 0, n = 0; o < old->len || n < new->len;)
    if (n == new->len || (o < old->len && ID_AT (old, o) < ID_AT (new, n)))
      remove_referrer (self, FIT_STEP_ID_KEY (ID_AT (old, o++)), id);
    else if (o == old->len || ID_AT (new, n) < ID_AT (old, o))
      add_referrer (self, FIT_STEP_ID_KEY (ID_AT (new, n++)), id);
    else
      {
        o++;
        n++;
      }
}

const GArray *
fit_step_referrers_get (const FitStepReferrers *self, guint64 target)
{
  return g_hash_table_lookup (self->by_target, FIT_STEP_ID_KEY (target));
}
