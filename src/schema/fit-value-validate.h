/* Keeps invalid values out of files. The messages say what is accepted; the caller names the field.
 */

#pragma once

#include "schema/fit-value-notation.h"

G_BEGIN_DECLS

/* @value is of the kind and data types of @spec: see fit_value_conform(). */
gboolean fit_value_validate (const FitValue *value, const FitValueSpec *spec, GError **error);

/* Refusals that the parser and the writer of a file make too. Each returns FALSE. */
gboolean fit_value_fail_too_large (GError **error);
gboolean fit_value_fail_read_only (GError **error);
gboolean fit_value_fail_unknown_choice (const FitValueSpec *spec, const char *text,
                                        const FitNotation *notation, GError **error);

G_END_DECLS
