/* What a type leaves to its twin when the two become one: its shapes, materials, classifications
 * and the like, and through its occurrences its values. All of it is within an edit. */

#pragma once

#include "model/form/fit-form.h"

G_BEGIN_DECLS

/* The fields of a type's @form that hold something to hand over. Unref it. */
GPtrArray *fit_type_merge_list_fields (const FitForm *form);
/* Gives @target the own value of @source, which is of another type's current form. */
gboolean fit_type_merge_copy_value (FitDocument *document, const FitField *source,
                                    FitTerminal *target, GError **error);
/* Likewise to each FitTerminal of @occurrences that has no value of its own there. */
gboolean fit_type_merge_keep_value (FitDocument *document, const FitField *source,
                                    const GPtrArray *occurrences, GError **error);
/* Whether @twin has a material, a classification or the like that @heir has not. */
gboolean fit_type_merge_has_other_associations (FitDocument *document, const FitTerminal *twin,
                                                const FitTerminal *heir);
/* Gives @heir to @occurrences, which have or had @twin, and removes that. They keep all that they
 * inherited but its fields. */
gboolean fit_type_merge_finish (FitDocument *document, FitTerminal *twin, FitTerminal *heir,
                                const GPtrArray *occurrences, GError **error);

/* A merge is recorded as the edits that it makes, and the removal of the twin names its heir. The
 * first gives that key, or NULL if it was no merge. */
const char *fit_type_merge_get_heir (const FitChange *removal);
void fit_type_merge_set_heir (FitChange *removal, const FitTerminal *heir);

G_END_DECLS
