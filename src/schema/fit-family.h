/* Which entities count as terminals, and their kinds. From data/terminals.tsv. */

#pragma once

#include "schema/fit-value.h"

G_BEGIN_DECLS

#define FIT_KIND_USER_DEFINED "USERDEFINED"
#define FIT_KIND_NOT_DEFINED "NOTDEFINED"

typedef struct
{
  const char *name; /* "sanitary" */
  const char *type_entity;
  const char *occurrence_entity;
  const char *plain_entity;        /* in its place, in a version that lacks it */
  FitValue *kinds[FIT_N_VERSIONS]; /* the PredefinedType values, without NOTDEFINED */
} FitFamily;

/* Of FitFamily, in the order of a sidebar. */
const GPtrArray *fit_family_list (void);
const FitFamily *fit_family_find (const char *name);
gboolean fit_family_has_kind (const FitFamily *self, FitVersion version, const char *kind);

G_END_DECLS
