/* Pairs the terminals of an earlier export whose GlobalIds are gone with those of a later one.
 * docs/next-export.md has the rules. It needs neither model, only their traits. */

#pragma once

#include "model/document/fit-traits.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_CLUE_TAG = 1 << 0,
  FIT_CLUE_NAME = 1 << 1,
  FIT_CLUE_TYPE = 1 << 2,
  FIT_CLUE_OCCURRENCES = 1 << 3,
  FIT_CLUE_POSITION = 1 << 4,
  FIT_CLUE_STOREY = 1 << 5,
} FitClue;

typedef struct
{
  const FitTraits *before;
  const FitTraits *after; /* NULL if none is proposed */
  guint clues;            /* the FitClue in which they agree; none if the user has paired them */
  guint n_rivals;         /* how many fit equally well, where none is proposed */
  gboolean is_certain;    /* no other terminal fits, and nothing speaks against it */
  /* Not NULL if @after is a further type beside the one that @before has become: the FitTraits of
   * those of its occurrences that went there. */
  GPtrArray *followers;

  gboolean is_wanted; /* there is work to carry over it */
  gboolean is_taken;  /* at first, whether it is certain */
} FitPair;

typedef struct
{
  FitTraitTable *before;
  FitTraitTable *after;
  GPtrArray *pairs;   /* one for each terminal that is gone, and for each twin */
  GHashTable *by_key; /* an earlier key → GPtrArray of its pairs, with any twins last */
} FitPairing;

FitPairing *fit_pairing_new (FitTraitTable *before, FitTraitTable *after);
FitPairing *fit_pairing_ref (FitPairing *self);
void fit_pairing_unref (FitPairing *self);

/* Of FitPair, and never NULL. */
const GPtrArray *fit_pairing_list (const FitPairing *self, const char *key);
/* That which is no twin's. NULL unless @key is gone. */
FitPair *fit_pairing_find (const FitPairing *self, const char *key);
/* Of FitPair: the doubtful first, then those without a proposal, then the certain. */
GPtrArray *fit_pairing_list_wanted (const FitPairing *self);
/* Whether a wanted pair has a proposal or, with @or_choices, anything to choose from. */
gboolean fit_pairing_has_proposals (const FitPairing *self, gboolean or_choices);
/* The key of the terminal that is taken for @key, or else @key, which may be NULL. */
const char *fit_pairing_follow (const FitPairing *self, const char *key);

/* Of FitTraits: the later terminals that the user may choose for @pair, the likeliest first. */
GPtrArray *fit_pairing_list_choices (const FitPairing *self, const FitPair *pair);
/* Takes @after for @pair, and an element away from any other pair. */
void fit_pairing_choose (FitPairing *self, FitPair *pair, const FitTraits *after);
/* Likewise, but it stays the proposal that it was. */
void fit_pairing_take (FitPairing *self, FitPair *pair);

/* "Same Tag · Same name", or why there is no proposal. */
char *fit_pair_describe (const FitPair *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitPairing, fit_pairing_unref)

G_END_DECLS
