/* Makes terminals of elements that an exporter wrote as something else: editing rule 15. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

/* Gives each FitTerminal of @elements, which have no terminal's type, a type of @kind, as one step.
 * That is their generic type if all its occurrences are among them, or else a copy of it, or else a
 * new one for each name. The types are appended to @types, which may be NULL. */
gboolean fit_adoption_make_terminals (FitDocument *document, const GPtrArray *elements,
                                      const FitFamily *family, const char *kind, GPtrArray *types,
                                      GError **error);

/* The entity that @terminal, a type or an element, has once it is adopted into @family. */
const char *fit_adoption_get_entity (FitDocument *document, const FitTerminal *terminal,
                                     const FitFamily *family);
/* Whether all that a generic @type defines could be terminals. */
gboolean fit_adoption_can_recast_type (FitDocument *document, const FitTerminal *type);
/* Gives @terminal that entity, within an edit. A generic type takes its occurrences with it. */
void fit_adoption_recast (FitDocument *document, FitTerminal *terminal, const FitFamily *family);
/* Gives it back the entity that the @details of that change name, as one step. */
gboolean fit_adoption_take_back (FitDocument *document, FitTerminal *terminal,
                                 const FitFamily *family, const char *const *details,
                                 GError **error);
/* The change that brings @terminal, as it is now, into @family. */
FitChange *fit_adoption_describe (FitDocument *document, const FitTerminal *terminal,
                                  const FitFamily *family);

G_END_DECLS
