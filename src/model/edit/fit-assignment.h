/* Edits given as text, NAME=VALUE, as the command line takes them. */

#pragma once

#include "model/document/fit-document.h"
#include "schema/fit-notation.h"

G_BEGIN_DECLS

/* How names that the catalogue does not know become properties. */
typedef struct
{
  /* Theirs, even if they are there already. With NULL those keep their own, and new ones are text.
   */
  const FitDataType *type;
} FitAdditions;

/* Makes all @assignments on each of the FitTerminal @terminals as one step, or none. Their order
 * does not matter. A name that is no field is refused if @additions is NULL. */
gboolean fit_assign (FitDocument *document, const GPtrArray *terminals,
                     const char *const *assignments, const FitAdditions *additions,
                     const FitNotation *notation, GError **error);

G_END_DECLS
