/* Pairs types by where their occurrences have gone, which may be into several twins. */

#include "model/match/fit-pairing-private.h"

/* A later type, and the FitTraits of those of an earlier one's occurrences that it has. */
typedef struct
{
  FitPairingSide *type;
  GPtrArray *followers;
} Heir;

static void
heir_free (gpointer data)
{
  g_ptr_array_unref (((Heir *) data)->followers);
  g_free (data);
}

static int
compare_largest_first (gconstpointer a, gconstpointer b)
{
  return (int) (*(Heir *const *) b)->followers->len - (int) (*(Heir *const *) a)->followers->len;
}

/* @later are later FitPairingSide of elements. */
static GPtrArray *
group_by_type (const GPtrArray *later)
{
  g_autoptr (GHashTable) by_type = g_hash_table_new (NULL, NULL);
  GPtrArray *heirs = g_ptr_array_new_with_free_func (heir_free);

  for (guint i = 0; i < later->len; i++)
    {
      const FitPairingSide *element = later->pdata[i];
      Heir *heir = g_hash_table_lookup (by_type, element->type);

      if (heir == NULL)
        {
          heir = g_memdup2 (&(Heir){ element->type, g_ptr_array_new () }, sizeof (Heir));
          g_hash_table_insert (by_type, element->type, heir);
          g_ptr_array_add (heirs, heir);
        }
      g_ptr_array_add (heir->followers, (gpointer) element->traits);
    }
  g_ptr_array_sort (heirs, compare_largest_first);
  return heirs;
}

static GPtrArray *
list_noted_occurrences (const FitPairingSide *type, gboolean is_guess)
{
  GPtrArray *later = g_ptr_array_new ();

  for (guint i = 0; type->occurrences != NULL && i < type->occurrences->len; i++)
    {
      const FitPairingSide *element = type->occurrences->pdata[i];
      FitPairingSide *partner = is_guess ? element->likely : element->partner;

      if (partner != NULL && partner->type != NULL)
        g_ptr_array_add (later, partner);
    }
  return later;
}

/* From a name to a GPtrArray of the later types that have it and are not known from before. */
static GHashTable *
group_new_types (const FitPairingSearch *self)
{
  GHashTable *by_name =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_ptr_array_unref);

  for (guint i = 0; i < self->after->len; i++)
    {
      FitPairingSide *type = self->after->pdata[i];
      const char *name = type->traits->texts[FIT_TRAIT_NAME];

      if (type->occurrences == NULL || type->is_settled || name == NULL)
        continue;
      if (!g_hash_table_contains (by_name, name))
        g_hash_table_insert (by_name, (gpointer) name, g_ptr_array_new ());
      g_ptr_array_add (g_hash_table_lookup (by_name, name), type);
    }
  return by_name;
}

/* Where its occurrences were not noted, any under a twin may have been among them. */
static void
add_likely_occurrences (GPtrArray *later, const FitPairingSide *type, GHashTable *new_types)
{
  const char *name = type->traits->texts[FIT_TRAIT_NAME];
  const GPtrArray *twins = name != NULL ? g_hash_table_lookup (new_types, name) : NULL;

  for (guint i = 0; twins != NULL && i < twins->len; i++)
    {
      const FitPairingSide *twin = twins->pdata[i];

      if (fit_pairing_side_compare (type->partner, twin, TRUE) & FIT_CLUE_TAG ||
          fit_pairing_side_is_other_sort (type->partner, twin))
        continue;
      for (guint k = 0; k < twin->occurrences->len; k++)
        {
          FitPairingSide *element = twin->occurrences->pdata[k];

          if (element->partner == NULL || element->partner->type == NULL)
            g_ptr_array_add (later, element);
        }
    }
}

static void
add_twin (FitPairingSearch *self, const FitPairingSide *type, const Heir *heir, guint clues)
{
  FitPair *pair = fit_pairing_add (self->result, type->traits);

  pair->after = heir->type->traits;
  pair->clues = clues;
  pair->is_certain = pair->is_taken = TRUE;
  pair->followers = g_ptr_array_ref (heir->followers);
  heir->type->is_settled = TRUE;
}

static void
follow_occurrences (FitPairingSearch *self, FitPairingSide *type, GHashTable *new_types)
{
  g_autoptr (GPtrArray) later = list_noted_occurrences (type, FALSE);
  g_autoptr (GPtrArray) heirs = NULL;

  if (type->traits->is_partial && type->partner != NULL &&
      fit_traits_are_of_type (type->partner->traits))
    add_likely_occurrences (later, type, new_types);
  heirs = group_by_type (later);
  for (guint i = 0; i < heirs->len; i++)
    {
      const Heir *heir = heirs->pdata[i];
      guint clues = fit_pairing_side_compare (type, heir->type, FALSE);

      if (type->partner != NULL)
        clues |= fit_pairing_side_compare (type->partner, heir->type, FALSE);
      /* Under a type of another name and Tag, they are another product. */
      if (heir->type == type->partner || clues == 0 ||
          fit_pairing_side_is_other_sort (type, heir->type))
        continue;
      if (type->partner != NULL)
        add_twin (self, type, heir, clues);
      else if (!type->is_settled)
        {
          fit_pairing_side_settle (type, heir->type, TRUE);
          type->pair->clues |= FIT_CLUE_OCCURRENCES;
        }
    }
}

void
fit_pairing_search_follow_occurrences (FitPairingSearch *self)
{
  g_autoptr (GHashTable) new_types = group_new_types (self);

  for (guint i = 0; i < self->before->len; i++)
    {
      FitPairingSide *type = self->before->pdata[i];

      if (type->occurrences != NULL || type->traits->is_partial)
        follow_occurrences (self, type, new_types);
    }
}

static gboolean
has_only_occurrences_of (const FitPairingSide *later, const FitPairingSide *earlier)
{
  for (guint i = 0; i < later->occurrences->len; i++)
    {
      const FitPairingSide *partner = ((FitPairingSide *) later->occurrences->pdata[i])->partner;

      if (partner != NULL && partner->type != earlier)
        return FALSE;
    }
  return TRUE;
}

static void
find_renamed_type (FitPairingSide *type, gboolean is_guess)
{
  g_autoptr (GPtrArray) later = list_noted_occurrences (type, is_guess);
  g_autoptr (GPtrArray) heirs = group_by_type (later);
  FitPairingSide *heir = heirs->len == 1 ? ((Heir *) heirs->pdata[0])->type : NULL;

  if (heir == NULL || heir->is_settled)
    return;
  /* With another Tag too, the product is as likely to have been replaced. */
  fit_pairing_side_settle (type, heir,
                           !is_guess &&
                               !(fit_pairing_side_compare (type, heir, TRUE) & FIT_CLUE_TAG) &&
                               !fit_pairing_side_is_other_sort (type, heir) &&
                               !type->traits->is_partial && has_only_occurrences_of (heir, type));
  type->pair->clues |= FIT_CLUE_OCCURRENCES;
}

void
fit_pairing_search_find_renamed_types (FitPairingSearch *self)
{
  for (guint i = 0; i < self->before->len; i++)
    {
      FitPairingSide *type = self->before->pdata[i];

      if (!type->is_settled && type->occurrences != NULL)
        find_renamed_type (type, FALSE);
      if (!type->is_settled && type->occurrences != NULL)
        find_renamed_type (type, TRUE);
    }
}
