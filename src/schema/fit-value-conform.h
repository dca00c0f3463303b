/* Understands a value of one kind or data type as another: a label as a choice, seconds as a
 * period. This is how irregular data is read, and how values cross between versions of IFC. */

#pragma once

#include "schema/fit-value.h"

G_BEGIN_DECLS

/* The same meaning in the kind and data types of @spec, or NULL if it cannot be had. A plain number
 * is never taken for a measure. */
FitValue *fit_value_conform (const FitValue *value, const FitValueSpec *spec);

/* The choice that @item means: by its identifier, or by its label in any language, without regard
 * to case, spaces and accents. NULL if there is none. */
const FitScalar *fit_value_spec_find_choice (const FitValueSpec *spec, const FitScalar *item);

/* As fit_value_conform(), but may give @value itself: see fit_value_share(). */
FitValue *fit_value_conform_shared (const FitValue *value, const FitValueSpec *spec);

G_END_DECLS
