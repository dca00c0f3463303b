/* What goes with the edits of fit-edit.h that create and assign types. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

/* Whether @terminal is an element that may have a type of @family. */
gboolean fit_type_edit_suits (FitDocument *document, const FitFamily *family,
                              const FitTerminal *terminal);
/* Likewise for each FitTerminal of @terminals. */
gboolean fit_type_edit_family_suits (FitDocument *document, const FitFamily *family,
                                     const GPtrArray *terminals);
/* As fit_edit_create_type() without a kind, and with @details: see fit-type-details.h. */
FitTerminal *fit_type_edit_create_detailed (FitDocument *document, const FitFamily *family,
                                            const char *name, const char *global_id,
                                            const char *const *details, GError **error);
/* As fit_edit_duplicate_type(), but into @family, so that @type may be a generic one. */
FitTerminal *fit_type_edit_copy (FitDocument *document, FitTerminal *type, const FitFamily *family,
                                 const char *name, GError **error);
/* The change that gives @terminal @type, which may be NULL, in place of the one that it has. */
FitChange *fit_type_edit_describe_assignment (const FitTerminal *terminal, const FitTerminal *type);
/* Whether more than its occurrences keep @type from being removed, as its ports do. */
gboolean fit_type_edit_is_held (FitDocument *document, const FitTerminal *type);
/* As fit_edit_remove_type(). The change has the @details too, which may be NULL. */
gboolean fit_type_edit_remove (FitDocument *document, FitTerminal *type, const char *const *details,
                               GError **error);

G_END_DECLS
