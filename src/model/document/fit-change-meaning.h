/* What the values of a change mean, apart from how one file or one version of IFC writes them. */

#pragma once

#include "model/document/fit-change-set.h"
#include "schema/fit-catalogue.h"

G_BEGIN_DECLS

/* The catalogue's definition of the property, in @version if that has one. NULL if none has. */
const FitPropertyTemplate *fit_change_find_definition (const FitChange *self, FitVersion version);
/* Whether @a and @b, either of which may be NULL, say the same about what the change is to. */
gboolean fit_change_means_the_same (const FitChange *self, const FitValue *a, const FitValue *b);
/* Version 1 of a change set never does, whatever the model held. */
gboolean fit_change_speaks_of_set_point (const FitChange *self);
/* The new value, with the set point of @present if the change says nothing of one. */
FitValue *fit_change_dup_value_to_write (const FitChange *self, const FitValue *present);
/* How the new value stands in a file of @version that holds it. */
FitChangeRegularity fit_change_judge (const FitChange *self, FitVersion version);
/* What FitChange.is_at_home is in a file of @version. */
gboolean fit_change_is_at_home (const FitChange *self, FitVersion version);

/* The spec that takes @value as it is. */
FitValueSpec fit_change_get_own_spec (const FitValue *value);
/* Whether it is one text of nothing but spaces. */
gboolean fit_change_value_is_blank (const FitValue *value);

G_END_DECLS
