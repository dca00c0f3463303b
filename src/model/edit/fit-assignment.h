/* Edits given as text, NAME=VALUE, as the command line takes them. */

#pragma once

#include "model/document/fit-document.h"
#include "schema/fit-value-notation.h"

G_BEGIN_DECLS

/* How names that the catalogue does not know become properties. */
typedef struct
{
  /* Theirs, even if they are there already. With NULL those keep their own, and new ones are text.
   */
  const FitDataType *type;
} FitAdditions;

/* Refuses the name of a type that no text can be parsed as. */
gboolean fit_additions_set_type (FitAdditions *self, const char *name, GError **error);
/* Adds a sentence on each property that an unsaved change adds under a name that the standard
 * reserves. */
void fit_additions_warn_of_reserved_names (FitDocument *document, GPtrArray *warnings);

/* Makes all @assignments on each of the FitTerminal @terminals as one step, or none. Their order
 * does not matter. A name that is no field is refused if @additions is NULL. */
gboolean fit_assignments_apply (FitDocument *document, const GPtrArray *terminals,
                                const char *const *assignments, const FitAdditions *additions,
                                const FitNotation *notation, GError **error);

G_END_DECLS
