/* What a name or a classification code says of a terminal's kind, and how two of those add up. */

#pragma once

#include "schema/fit-family.h"

G_BEGIN_DECLS

/* A bit for each kind of each family, in one version of IFC. */
typedef guint64 FitKindSet;

typedef enum
{
  FIT_KIND_CLUE_NONE,
  FIT_KIND_CLUE_WEAK,
  FIT_KIND_CLUE_PART, /* it names only what a fixture may have, such as a connection */
  FIT_KIND_CLUE_STRONG,
  FIT_KIND_CLUE_OTHER, /* it names an accessory or another product */
} FitKindClueStrength;

typedef struct
{
  FitKindClueStrength strength;
  FitKindSet kinds;        /* several if it leaves a choice */
  FitKindSet alternatives; /* what else its word is used for, as "sink" is for a basin */
} FitKindClue;

/* From a cell of data/: kinds with | between them. "A/B" is B where the version lacks A. */
FitKindSet fit_kind_clue_parse_kinds (const char *cell, FitVersion version);
/* Those of all families if @family is NULL. */
FitKindSet fit_kind_clue_list_kinds (const FitFamily *family, FitVersion version);

/* Each of these two returns whether @self has changed. With an equal, the stronger counts, or what
 * both have in common. A lesser clue only fills a gap or settles a choice. */
gboolean fit_kind_clue_add_equal (FitKindClue *self, FitKindClue other);
gboolean fit_kind_clue_add_lesser (FitKindClue *self, FitKindClue other);
/* NULL unless it names just one. @family may be NULL. */
const char *fit_kind_clue_get_kind (FitKindClue self, FitVersion version, const FitFamily **family);

G_END_DECLS
