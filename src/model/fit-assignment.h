/* Edits given as text, NAME=VALUE, as the command line takes them. */

#pragma once

#include "model/fit-document.h"
#include "schema/fit-notation.h"

G_BEGIN_DECLS

/* Makes all @assignments on each of the FitTerminal @terminals as one step, or none. Their order
 * does not matter. A name that is no field is refused if @added_type is NULL, and otherwise becomes
 * a property of that type. */
gboolean fit_assign (FitDocument *document, const GPtrArray *terminals,
                     const char *const *assignments, const FitDataType *added_type,
                     const FitNotation *notation, GError **error);

G_END_DECLS
