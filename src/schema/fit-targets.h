/* Which terminals an owner's set is for. "Targets" are a GArray of FitTarget. */

#pragma once

#include "schema/fit-family.h"

G_BEGIN_DECLS

typedef struct
{
  const FitFamily *family; /* NULL for all */
  const char *kind;        /* interned; NULL for all */
} FitTarget;

GArray *fit_targets_new (void);
/* Unless they cover it already. */
void fit_targets_add (GArray *targets, const FitFamily *family, const char *kind);
/* Adds the terminals among @classes, such as "IfcWall, IfcSanitaryTerminal/URINAL". No classes at
 * all mean every terminal. The kinds that @condition names narrow them. Both may be NULL. */
void fit_targets_add_classes (GArray *targets, const char *classes, const char *condition);
gboolean fit_targets_cover (const GArray *targets, const FitFamily *family, const char *kind);
/* What fit_targets_add_classes() reads as this target. */
char *fit_target_dup_class (const FitTarget *self);
/* For the user: "Toilet pans, Air terminals". */
char *fit_targets_describe (const GArray *targets);

G_END_DECLS
