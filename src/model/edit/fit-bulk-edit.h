/* Edits of several terminals at once. Each is one step to undo, and happens wholly or not at all.
 */

#pragma once

#include "model/form/fit-form.h"

G_BEGIN_DECLS

/* Leaves in @form what it has in common with that of @terminal: the fields that both have. Where
 * they differ, a field has is_mixed and no value. */
void fit_bulk_edit_keep_common (FitForm *form, FitDocument *document, FitTerminal *terminal);

/* Sets or clears @field, which may be from any form, on each. Among several, one that inherits
 * this very value goes on inheriting it. If @field is a mixed range, each keeps the limit that
 * @value lacks. */
gboolean fit_bulk_edit_set (FitDocument *document, const GPtrArray *terminals,
                            const FitField *field, const FitValue *value, GError **error);
/* @own_name is the element type of the kind USERDEFINED, and otherwise NULL. None of @terminals is
 * a candidate. */
gboolean fit_bulk_edit_set_kind (FitDocument *document, const GPtrArray *terminals,
                                 const char *kind, const char *own_name, GError **error);
gboolean fit_bulk_edit_revert (FitDocument *document, const GPtrArray *terminals,
                               const FitField *field, GError **error);

/* Gives @target the value that @field, of another terminal's current form, shows. */
gboolean fit_bulk_edit_copy_field (FitDocument *document, const FitField *field,
                                   FitTerminal *target, GError **error);
/* Copies @source's values of the fields with these NULL-terminated @keys to each target that can
 * take them. Without @overwrites, only to fields that are not filled in. @n_copied may be NULL. */
gboolean fit_bulk_edit_copy_values (FitDocument *document, FitTerminal *source,
                                    const char *const *keys, const GPtrArray *targets,
                                    gboolean overwrites, guint *n_copied, GError **error);

G_END_DECLS
