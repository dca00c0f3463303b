/* Reads what names say of a terminal's kind. The words are in data/kind-words.tsv. */

#pragma once

#include "schema/fit-family.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_KIND_CLUE_NONE,
  FIT_KIND_CLUE_WEAK,
  FIT_KIND_CLUE_STRONG,
  FIT_KIND_CLUE_OTHER, /* it names an accessory or the like */
} FitKindClueStrength;

/* Families may have kinds of the same name. */
typedef struct
{
  const FitFamily *family;
  const char *name;
} FitKindOfFamily;

typedef struct
{
  FitKindClueStrength strength;
  GArray *kinds; /* FitKindOfFamily: each that its strongest words name */
} FitKindClue;

/* Only the kinds of @family count, or of all families if it is NULL. */
FitKindClue fit_kind_clue_read (const char *name, const FitFamily *family, FitVersion version);
gboolean fit_kind_clue_has_kind (const FitKindClue *self, const FitKindOfFamily *kind);
void fit_kind_clue_clear (FitKindClue *self);

/* Whether an element's own name and its type's, either of which may be NULL, suggest a kind. */
gboolean fit_kind_words_name_a_terminal (const char *own_name, const char *type_name,
                                         FitVersion version);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FitKindClue, fit_kind_clue_clear)

G_END_DECLS
