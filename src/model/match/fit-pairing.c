#include "model/match/fit-pairing-private.h"

#include <string.h>

#include "base/fit-facts.h"
#include "base/fit-i18n.h"
#include "model/document/fit-terminal.h"

/* In metres along each axis: more than a nudge, and less than the distance between two fixtures. */
#define SPOT_SIZE 0.15
#define N_NEIGHBOURS 27

static void
side_free (gpointer data)
{
  g_clear_pointer (&((FitPairingSide *) data)->occurrences, g_ptr_array_unref);
  g_free (data);
}

/* @by_key gets each of them. */
static GPtrArray *
make_sides (const FitTraitTable *table, GHashTable *by_key)
{
  const GPtrArray *all = fit_trait_table_list (table);
  GPtrArray *sides = g_ptr_array_new_full (all->len, side_free);

  for (guint i = 0; i < all->len; i++)
    {
      FitPairingSide *side = g_new0 (FitPairingSide, 1);

      side->traits = all->pdata[i];
      g_ptr_array_add (sides, side);
      g_hash_table_insert (by_key, (gpointer) side->traits->key, side);
    }
  for (guint i = 0; i < sides->len; i++)
    {
      FitPairingSide *side = sides->pdata[i];
      const char *type = side->traits->texts[FIT_TRAIT_TYPE];

      side->type = type != NULL ? g_hash_table_lookup (by_key, type) : NULL;
      if (side->type == NULL)
        continue;
      if (side->type->occurrences == NULL)
        side->type->occurrences = g_ptr_array_new ();
      g_ptr_array_add (side->type->occurrences, side);
    }
  return sides;
}

static GHashTable *
collect_global_ids (const GPtrArray *sides)
{
  GHashTable *ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < sides->len; i++)
    g_hash_table_add (
        ids, fit_terminal_key_dup_global_id (((FitPairingSide *) sides->pdata[i])->traits->key));
  return ids;
}

/* A GlobalId that is repeated or missing is not gone: fit-change-targets.h looks after those. */
static void
settle_kept (const GPtrArray *sides, const GPtrArray *others, GHashTable *others_by_key)
{
  g_autoptr (GHashTable) ids = collect_global_ids (others);

  for (guint i = 0; i < sides->len; i++)
    {
      FitPairingSide *side = sides->pdata[i];
      g_autofree char *id = fit_terminal_key_dup_global_id (side->traits->key);

      side->is_settled = *id == '\0' || g_hash_table_contains (ids, id);
      if (strchr (side->traits->key, '#') == NULL)
        side->partner = g_hash_table_lookup (others_by_key, id);
    }
}

/* Cells that share a number only cost a comparison. */
static gpointer
number_cell (FitVector position, int neighbour)
{
  const double along[] = { position.x, position.y, position.z };
  guint64 number = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (along); i++, neighbour /= 3)
    number = number * 2097169 + (guint64) ((gint64) floor (along[i] / SPOT_SIZE) + neighbour % 3);
  return GSIZE_TO_POINTER (number);
}

/* The nearest of the @spots that is within reach, or NULL. */
static const FitTraits *
find_spot (GHashTable *spots, FitVector position)
{
  const FitTraits *nearest = NULL;
  double reach = SPOT_SIZE;

  for (int neighbour = 0; neighbour < N_NEIGHBOURS && reach > 0; neighbour++)
    {
      /* Its own cell, which is the middle one, comes first. */
      const FitTraits *spot = g_hash_table_lookup (
          spots, number_cell (position, (neighbour + N_NEIGHBOURS / 2) % N_NEIGHBOURS));
      FitVector way = spot != NULL ? fit_vector_subtract (spot->position, position) : FIT_X_AXIS;
      double distance = fmax (fabs (way.x), fmax (fabs (way.y), fabs (way.z)));

      if (distance <= reach)
        {
          nearest = spot;
          reach = distance;
        }
    }
  return nearest;
}

/* A spot goes by the key of the first terminal there. */
static void
find_spots (const GPtrArray *sides, GHashTable *spots)
{
  for (guint i = 0; i < sides->len; i++)
    {
      FitPairingSide *side = sides->pdata[i];
      const FitTraits *spot;

      if (!side->traits->has_position)
        continue;
      spot = find_spot (spots, side->traits->position);
      if (spot == NULL)
        g_hash_table_insert (spots, number_cell (side->traits->position, N_NEIGHBOURS / 2),
                             (gpointer) side->traits);
      side->spot = spot != NULL ? spot->key : side->traits->key;
    }
}

static void
pair_free (gpointer data)
{
  g_clear_pointer (&((FitPair *) data)->followers, g_ptr_array_unref);
  g_free (data);
}

FitPair *
fit_pairing_add (FitPairing *self, const FitTraits *before)
{
  FitPair *pair = g_new0 (FitPair, 1);

  pair->before = before;
  g_ptr_array_add (self->pairs, pair);
  if (!g_hash_table_contains (self->by_key, before->key))
    g_hash_table_insert (self->by_key, (gpointer) before->key, g_ptr_array_new ());
  g_ptr_array_add (g_hash_table_lookup (self->by_key, before->key), pair);
  return pair;
}

FitPairing *
fit_pairing_new (FitTraitTable *before, FitTraitTable *after)
{
  FitPairing *self = g_atomic_rc_box_new (FitPairing);
  g_autoptr (GHashTable) earlier = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) later = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) spots = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) old_sides = make_sides (before, earlier);
  g_autoptr (GPtrArray) new_sides = make_sides (after, later);

  *self = (FitPairing){
    fit_trait_table_ref (before),
    fit_trait_table_ref (after),
    g_ptr_array_new_with_free_func (pair_free),
    g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_ptr_array_unref),
  };
  settle_kept (old_sides, new_sides, later);
  settle_kept (new_sides, old_sides, earlier);
  for (guint i = 0; i < old_sides->len; i++)
    {
      FitPairingSide *side = old_sides->pdata[i];

      if (!side->is_settled)
        side->pair = fit_pairing_add (self, side->traits);
    }
  if (self->pairs->len > 0)
    {
      find_spots (old_sides, spots);
      find_spots (new_sides, spots);
    }
  fit_pairing_search_run (&(FitPairingSearch){ self, old_sides, new_sides });
  return self;
}

FitPairing *
fit_pairing_ref (FitPairing *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_pairing (gpointer data)
{
  FitPairing *self = data;

  g_hash_table_unref (self->by_key);
  g_ptr_array_unref (self->pairs);
  fit_trait_table_unref (self->after);
  fit_trait_table_unref (self->before);
}

void
fit_pairing_unref (FitPairing *self)
{
  g_atomic_rc_box_release_full (self, clear_pairing);
}

const GPtrArray *
fit_pairing_list (const FitPairing *self, const char *key)
{
  static const GPtrArray none = { 0 };
  const GPtrArray *pairs = key != NULL ? g_hash_table_lookup (self->by_key, key) : NULL;

  return pairs != NULL ? pairs : &none;
}

FitPair *
fit_pairing_find (const FitPairing *self, const char *key)
{
  const GPtrArray *pairs = fit_pairing_list (self, key);
  FitPair *first = pairs->len > 0 ? pairs->pdata[0] : NULL;

  return first != NULL && first->followers == NULL ? first : NULL;
}

static int
get_urgency (const FitPair *pair)
{
  if (pair->is_certain)
    return 0;
  return pair->after != NULL ? 2 : 1;
}

GPtrArray *
fit_pairing_list_wanted (const FitPairing *self)
{
  GPtrArray *wanted = g_ptr_array_new ();

  for (int urgency = 2; urgency >= 0; urgency--)
    for (guint i = 0; i < self->pairs->len; i++)
      {
        FitPair *pair = self->pairs->pdata[i];

        if (pair->is_wanted && get_urgency (pair) == urgency)
          g_ptr_array_add (wanted, pair);
      }
  return wanted;
}

const char *
fit_pairing_follow (const FitPairing *self, const char *key)
{
  const FitPair *pair = fit_pairing_find (self, key);

  return pair != NULL && pair->is_taken ? pair->after->key : key;
}

static gboolean
may_choose (const FitPairing *self, const FitPair *pair, const FitTraits *after)
{
  const char *role = pair->before->texts[FIT_TRAIT_ROLE];

  /* Two types may have become one, but an element that has kept its GlobalId is itself. */
  return (role == NULL || g_strcmp0 (role, after->texts[FIT_TRAIT_ROLE]) == 0) &&
         (fit_traits_are_of_type (after) ||
          fit_trait_table_find (self->before, after->key) == NULL);
}

gboolean
fit_pairing_has_proposals (const FitPairing *self, gboolean or_choices)
{
  g_autoptr (GPtrArray) wanted = fit_pairing_list_wanted (self);
  const GPtrArray *all = fit_trait_table_list (self->after);

  for (guint i = 0; i < wanted->len; i++)
    if (((FitPair *) wanted->pdata[i])->after != NULL)
      return TRUE;
  for (guint i = 0; or_choices && i < wanted->len; i++)
    for (guint k = 0; k < all->len; k++)
      if (may_choose (self, wanted->pdata[i], all->pdata[k]))
        return TRUE;
  return FALSE;
}

/* Namesakes first, and then the nearest. */
static int
compare_likeliest_first (gconstpointer a, gconstpointer b, gpointer data)
{
  const FitTraits *const two[] = { *(FitTraits *const *) a, *(FitTraits *const *) b };
  const FitTraits *before = data;
  gboolean has_other_name[2];
  double distance[2];

  for (gsize i = 0; i < G_N_ELEMENTS (two); i++)
    {
      has_other_name[i] =
          g_strcmp0 (two[i]->texts[FIT_TRAIT_NAME], before->texts[FIT_TRAIT_NAME]) != 0;
      distance[i] = before->has_position && two[i]->has_position
                        ? fit_vector_distance (before->position, two[i]->position)
                        : INFINITY;
    }
  if (has_other_name[0] != has_other_name[1])
    return has_other_name[0] - has_other_name[1];
  return (distance[0] > distance[1]) - (distance[0] < distance[1]);
}

GPtrArray *
fit_pairing_list_choices (const FitPairing *self, const FitPair *pair)
{
  const GPtrArray *all = fit_trait_table_list (self->after);
  GPtrArray *choices = g_ptr_array_new ();

  for (guint i = 0; i < all->len; i++)
    if (may_choose (self, pair, all->pdata[i]))
      g_ptr_array_add (choices, all->pdata[i]);
  g_ptr_array_sort_with_data (choices, compare_likeliest_first, (gpointer) pair->before);
  return choices;
}

void
fit_pairing_take (FitPairing *self, FitPair *pair)
{
  for (guint i = 0; !fit_traits_are_of_type (pair->after) && i < self->pairs->len; i++)
    if (((FitPair *) self->pairs->pdata[i])->after == pair->after)
      ((FitPair *) self->pairs->pdata[i])->is_taken = FALSE;
  pair->is_taken = TRUE;
}

void
fit_pairing_choose (FitPairing *self, FitPair *pair, const FitTraits *after)
{
  if (pair->after != after)
    pair->clues = 0;
  pair->after = after;
  fit_pairing_take (self, pair);
}

char *
fit_pair_describe (const FitPair *self)
{
  /* In the order of FitClue. */
  static const char *const labels[] = { N_ ("Same Tag"), N_ ("Same name"), N_ ("Same type"),
                                        N_ ("Same installed terminals"), N_ ("Same position") };
  GString *facts;

  if (self->after == NULL && self->n_rivals > 1)
    return g_strdup_printf (fit_ngettext ("%u terminal fits it equally well",
                                          "%u terminals fit it equally well", self->n_rivals),
                            self->n_rivals);
  if (self->after == NULL)
    return g_strdup (_ ("No terminal fits it"));
  if (self->clues == 0)
    return g_strdup (_ ("Chosen by you"));
  facts = g_string_new (self->is_certain ? NULL : _ ("Uncertain"));
  if (self->followers != NULL)
    {
      guint n_more = self->followers->len - 1;
      const char *first = fit_traits_get_title (self->followers->pdata[0]);

      if (n_more == 0)
        /* Translators: %s is an installed terminal, which is under another type of that name. */
        fit_facts_append_printf (facts, _ ("Twin type of “%s”"), first);
      else
        fit_facts_append_printf (
            facts,
            fit_ngettext ("Twin type of “%s” and %u more", "Twin type of “%s” and %u more", n_more),
            first, n_more);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (labels); i++)
    if (self->clues & 1u << i)
      fit_facts_append (facts, _ (labels[i]));
  return g_string_free (facts, FALSE);
}
