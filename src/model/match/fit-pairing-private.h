/* What the files that make a pairing share. */

#pragma once

#include "model/match/fit-pairing.h"

G_BEGIN_DECLS

typedef struct FitPairingSide FitPairingSide;

/* A terminal of either export. */
struct FitPairingSide
{
  const FitTraits *traits;
  FitPairingSide *type;
  GPtrArray *occurrences; /* FitPairingSide */
  const char *spot;       /* the same for those that stand at one place; NULL without a position */

  gboolean is_settled;     /* it has kept its GlobalId, or is in a pair */
  FitPairingSide *partner; /* the same terminal in the other export, where that is certain */
  FitPairingSide *likely;  /* of an earlier one: the same, where that is uncertain */
  FitPair *pair;           /* of an earlier one that is gone */

  /* While a rank of rules is tried */
  FitPairingSide *suitor;
  gboolean is_vouched_for; /* by a rule that their differences are within */
  gboolean is_torn;        /* the rules have disagreed on it */
};

typedef struct
{
  FitPairing *result;
  GPtrArray *before; /* these two of FitPairingSide */
  GPtrArray *after;
} FitPairingSearch;

/* fit-pairing.c */
FitPair *fit_pairing_add (FitPairing *self, const FitTraits *before);

/* fit-pairing-rules.c */
void fit_pairing_search_run (FitPairingSearch *self);
/* The FitClue that both have, and in which they agree or, with @differ, do not. */
guint fit_pairing_side_compare (const FitPairingSide *before, const FitPairingSide *after,
                                gboolean differ);
/* Whether both have a family, or both a kind, and not the same. */
gboolean fit_pairing_side_is_other_sort (const FitPairingSide *before, const FitPairingSide *after);
void fit_pairing_side_settle (FitPairingSide *before, FitPairingSide *after, gboolean is_certain);

/* fit-pairing-types.c */
/* Pairs types with those of their name or Tag that their occurrences are now under. */
void fit_pairing_search_follow_occurrences (FitPairingSearch *self);
/* Pairs those that are left with any type that has all their occurrences. */
void fit_pairing_search_find_renamed_types (FitPairingSearch *self);

G_END_DECLS
