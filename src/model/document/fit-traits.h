/* What tells a terminal from the others once its GlobalId has changed. Change sets and reviews note
 * it, since the model that they were made in is not at hand when the next export comes. */

#pragma once

#include "ifc/fit-vector.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_TRAIT_ROLE, /* one of the two below */
  FIT_TRAIT_FAMILY,
  FIT_TRAIT_KIND, /* its own */
  FIT_TRAIT_NAME,
  FIT_TRAIT_TAG,
  FIT_TRAIT_TYPE, /* the key of an element's type */
  FIT_TRAIT_STOREY,
  FIT_TRAIT_ROOM, /* only for people */
  FIT_N_TRAITS,
} FitTrait;

#define FIT_TRAITS_OF_TYPE "type"
#define FIT_TRAITS_OF_ELEMENT "element"

typedef struct
{
  const char *key;
  const char *texts[FIT_N_TRAITS]; /* NULL where it has none, or that is not known */
  gboolean has_position;
  FitVector position;  /* of its placement, in metres */
  gboolean is_partial; /* the terminals that it could be mistaken for were not noted with it */
} FitTraits;

/* The traits of some terminals of one model. It is not changed once it is shared. */
typedef struct FitTraitTable FitTraitTable;

/* As files have it. */
const char *fit_trait_get_name (FitTrait trait);
gboolean fit_traits_are_of_type (const FitTraits *self);
/* The name, or a translated stand-in. */
const char *fit_traits_get_title (const FitTraits *self);

FitTraitTable *fit_trait_table_new (void);
FitTraitTable *fit_trait_table_ref (FitTraitTable *self);
void fit_trait_table_unref (FitTraitTable *self);
/* These two copy, and pass over a key that it has already. @others may be NULL. */
void fit_trait_table_add (FitTraitTable *self, const FitTraits *traits);
void fit_trait_table_add_all (FitTraitTable *self, const FitTraitTable *others);
/* NULL if it has none, or @key is NULL. */
const FitTraits *fit_trait_table_find (const FitTraitTable *self, const char *key);
/* Of FitTraits, in the order of adding. */
const GPtrArray *fit_trait_table_list (const FitTraitTable *self);
/* What tells @traits, which are of @self, from a namesake's: "Ground floor · 1.04 · Tag 701". */
char *fit_trait_table_describe (const FitTraitTable *self, const FitTraits *traits);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitTraitTable, fit_trait_table_unref)

G_END_DECLS
