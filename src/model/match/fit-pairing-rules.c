/* Pairs terminals by clues that no other terminal of either export shares. */

#include "model/match/fit-pairing-private.h"

#include <string.h>

#define ELEMENT FIT_TRAITS_OF_ELEMENT
#define TYPE FIT_TRAITS_OF_TYPE
#define MAX_RULES 4
#define ANY_NUMBER 9

typedef struct
{
  guint clues;
  int max_differences; /* in Tag, name, type and position, with which it is still certain */
} Rule;

/* Rules of equal weight. Where they point to different terminals, neither is certain. */
typedef struct
{
  const char *role; /* NULL for a terminal of which even that is not known */
  Rule rules[MAX_RULES];
  void (*afterwards) (FitPairingSearch *search);
} Rank;

static const Rank ranks[] = {
  { TYPE, { { FIT_CLUE_TAG | FIT_CLUE_NAME, ANY_NUMBER } } },
  { TYPE, { { FIT_CLUE_TAG, 1 } } },
  { ELEMENT, { { FIT_CLUE_TAG | FIT_CLUE_NAME | FIT_CLUE_POSITION, ANY_NUMBER } } },
  { ELEMENT,
    { { FIT_CLUE_TAG | FIT_CLUE_NAME, ANY_NUMBER },
      { FIT_CLUE_TAG | FIT_CLUE_POSITION, ANY_NUMBER },
      { FIT_CLUE_NAME | FIT_CLUE_POSITION, ANY_NUMBER } } },
  { ELEMENT,
    { { FIT_CLUE_TAG | FIT_CLUE_TYPE, 2 },
      { FIT_CLUE_POSITION | FIT_CLUE_TYPE, 2 },
      { FIT_CLUE_NAME | FIT_CLUE_TYPE, 1 } } },
  { ELEMENT, { { FIT_CLUE_TAG, 2 }, { FIT_CLUE_NAME, 1 }, { FIT_CLUE_POSITION, 1 } } },
  { ELEMENT,
    { { FIT_CLUE_NAME | FIT_CLUE_STOREY, 1 }, { FIT_CLUE_TYPE, 1 } },
    fit_pairing_search_follow_occurrences },
  { TYPE, { { FIT_CLUE_NAME, 1 } }, fit_pairing_search_find_renamed_types },
  { NULL, { { FIT_CLUE_NAME, 0 } } },
};

/* The terminals that agree in the clues of a rule. */
typedef struct
{
  guint n_before;
  guint n_after;
  FitPairingSide *after; /* the last */
} Group;

/* Twins count as one type, and an earlier type goes by its later name. */
static const char *
name_type (const FitPairingSide *type, gboolean is_earlier)
{
  if (type == NULL)
    return NULL;
  if (is_earlier && type->partner != NULL)
    type = type->partner;
  return type->traits->texts[FIT_TRAIT_NAME];
}

static const char *
get_clue (const FitPairingSide *side, FitClue clue, gboolean is_earlier)
{
  switch (clue)
    {
    case FIT_CLUE_TAG:
      return side->traits->texts[FIT_TRAIT_TAG];
    case FIT_CLUE_NAME:
      return side->traits->texts[FIT_TRAIT_NAME];
    case FIT_CLUE_TYPE:
      return name_type (side->type, is_earlier);
    case FIT_CLUE_POSITION:
      return side->spot;
    case FIT_CLUE_STOREY:
      return side->traits->texts[FIT_TRAIT_STOREY];
    default:
      return NULL;
    }
}

guint
fit_pairing_side_compare (const FitPairingSide *before, const FitPairingSide *after,
                          gboolean differ)
{
  guint clues = 0;

  for (FitClue clue = FIT_CLUE_TAG; clue <= FIT_CLUE_POSITION; clue <<= 1)
    {
      const char *earlier = get_clue (before, clue, TRUE);
      const char *later = get_clue (after, clue, FALSE);

      if (earlier != NULL && later != NULL && (strcmp (earlier, later) != 0) == differ)
        clues |= clue;
    }
  return clues;
}

static const char *
get_sort (const FitPairingSide *side, FitTrait trait)
{
  const char *inherited = side->type != NULL ? side->type->traits->texts[trait] : NULL;

  return inherited != NULL ? inherited : side->traits->texts[trait];
}

static gboolean
differ_in (const FitPairingSide *before, const FitPairingSide *after, FitTrait trait)
{
  const char *earlier = get_sort (before, trait);
  const char *later = get_sort (after, trait);

  return earlier != NULL && later != NULL && !g_str_equal (earlier, later);
}

gboolean
fit_pairing_side_is_other_sort (const FitPairingSide *before, const FitPairingSide *after)
{
  return differ_in (before, after, FIT_TRAIT_FAMILY) || differ_in (before, after, FIT_TRAIT_KIND);
}

void
fit_pairing_side_settle (FitPairingSide *before, FitPairingSide *after, gboolean is_certain)
{
  before->pair->after = after->traits;
  before->pair->clues = fit_pairing_side_compare (before, after, FALSE);
  before->pair->is_certain = before->pair->is_taken = is_certain;
  before->is_settled = after->is_settled = TRUE;
  if (is_certain)
    {
      before->partner = after;
      after->partner = before;
    }
  else
    before->likely = after;
}

/* NULL if the rank is not about it, or it lacks one of the @clues. */
static const char *
join_clues (GString *text, const FitPairingSide *side, const Rank *rank, guint clues,
            gboolean is_earlier)
{
  if (rank->role != NULL && g_strcmp0 (rank->role, side->traits->texts[FIT_TRAIT_ROLE]) != 0)
    return NULL;
  g_string_truncate (text, 0);
  for (FitClue clue = FIT_CLUE_TAG; clue <= FIT_CLUE_STOREY; clue <<= 1)
    {
      const char *part = clues & clue ? get_clue (side, clue, is_earlier) : "";

      if (part == NULL)
        return NULL;
      g_string_append_c (g_string_append (text, part), '\n');
    }
  return text->str;
}

static void
count_into (GHashTable *groups, const GPtrArray *sides, const Rank *rank, guint clues,
            gboolean is_earlier, gboolean is_guess)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < sides->len; i++)
    {
      FitPairingSide *side = sides->pdata[i];
      const char *joined =
          is_guess && side->is_settled ? NULL : join_clues (text, side, rank, clues, is_earlier);
      Group *group = joined != NULL ? g_hash_table_lookup (groups, joined) : NULL;

      if (group != NULL && is_earlier)
        group->n_before++;
      else if (group != NULL)
        *group = (Group){ group->n_before, group->n_after + 1, side };
    }
}

static void
propose (FitPairingSide *before, FitPairingSide *after, const Rule *rule)
{
  int n_differences = __builtin_popcount (fit_pairing_side_compare (before, after, TRUE));

  if (differ_in (before, after, FIT_TRAIT_FAMILY))
    return;
  before->is_torn |= before->suitor != NULL && before->suitor != after;
  after->is_torn |= after->suitor != NULL && after->suitor != before;
  after->suitor = before;
  if (before->suitor == NULL)
    before->suitor = after;
  /* What differs may be that it is a neighbour which was not noted. */
  before->is_vouched_for |=
      n_differences == 0 || n_differences + before->traits->is_partial <= rule->max_differences;
}

/* A guess looks only at the terminals that are left, as if the others had never been alike. */
static void
try_rule (FitPairingSearch *self, const GPtrArray *open, const Rank *rank, const Rule *rule,
          gboolean is_guess)
{
  g_autoptr (GHashTable) groups = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < open->len; i++)
    if (join_clues (text, open->pdata[i], rank, rule->clues, TRUE) != NULL)
      g_hash_table_insert (groups, g_strdup (text->str), g_new0 (Group, 1));
  if (g_hash_table_size (groups) == 0)
    return;
  count_into (groups, self->before, rank, rule->clues, TRUE, is_guess);
  count_into (groups, self->after, rank, rule->clues, FALSE, is_guess);
  for (guint i = 0; i < open->len; i++)
    {
      FitPairingSide *before = open->pdata[i];
      const char *joined = join_clues (text, before, rank, rule->clues, TRUE);
      const Group *group = joined != NULL ? g_hash_table_lookup (groups, joined) : NULL;

      if (group == NULL)
        continue;
      if (group->n_before == 1 && group->n_after == 1 && !group->after->is_settled)
        propose (before, group->after, rule);
      else if (is_guess && before->pair->n_rivals == 0)
        before->pair->n_rivals = group->n_after;
    }
}

static void
try_rank (FitPairingSearch *self, const Rank *rank, gboolean is_guess)
{
  g_autoptr (GPtrArray) open = g_ptr_array_new ();

  for (guint i = 0; i < self->before->len; i++)
    {
      FitPairingSide *before = self->before->pdata[i];

      if (!before->is_settled && g_strcmp0 (rank->role, before->traits->texts[FIT_TRAIT_ROLE]) == 0)
        g_ptr_array_add (open, before);
    }
  for (gsize i = 0; i < MAX_RULES && rank->rules[i].clues != 0; i++)
    try_rule (self, open, rank, &rank->rules[i], is_guess);
  for (guint i = 0; i < open->len; i++)
    {
      FitPairingSide *before = open->pdata[i];
      FitPairingSide *after = g_steal_pointer (&before->suitor);

      if (after != NULL && after->is_settled)
        before->is_torn = TRUE;
      else if (after != NULL)
        fit_pairing_side_settle (before, after,
                                 !is_guess && before->is_vouched_for && !before->is_torn &&
                                     !after->is_torn &&
                                     !fit_pairing_side_is_other_sort (before, after));
    }
}

void
fit_pairing_search_run (FitPairingSearch *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (ranks); i++)
    {
      try_rank (self, &ranks[i], FALSE);
      if (ranks[i].afterwards != NULL)
        ranks[i].afterwards (self);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (ranks); i++)
    try_rank (self, &ranks[i], TRUE);
}
