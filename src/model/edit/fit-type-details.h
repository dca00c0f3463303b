/* The details of a type (see FitChange): what it has besides its fields, which is its shape and its
 * associations with materials, classifications and libraries. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

/* Those for a copy of @type. */
GStrv fit_type_details_for_copy (FitDocument *document, const FitTerminal *type);
/* Those that bring @type itself back once it is removed. Its fields must be cleared. */
GStrv fit_type_details_for_return (FitDocument *document, const FitTerminal *type);
/* Gives a new @type as much of @details as the model still has. Within an edit. */
void fit_type_details_give (FitDocument *document, const FitTerminal *type,
                            const char *const *details);
/* Whether @type has had to do without the shape or the associations of @details. */
gboolean fit_type_details_are_missed (FitDocument *document, const FitTerminal *type,
                                      const char *const *details);
/* Whether the text of the detail called @name is the key of a type. */
gboolean fit_type_details_name_a_type (const char *name);

G_END_DECLS
