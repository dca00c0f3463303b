/* Finds the field that a change is to, in any model, and writes the new value there. */

#pragma once

#include "model/form/fit-form.h"

G_BEGIN_DECLS

/* The field that @change is to, in any set that the standard has, or NULL. It lasts as long as
 * @form, which this replaces. */
const FitField *fit_replay_find_field (FitDocument *document, FitTerminal *terminal,
                                       const FitChange *change, FitForm **form);
/* Whether the change defines a property that the terminal has no field for. */
gboolean fit_replay_can_bring_field (const FitChange *change);
/* Whether it only adds or removes a property that holds no value. */
gboolean fit_replay_is_about_empty (const FitChange *change);
/* Whether it leaves a property that holds no value, as renaming such a one does. */
gboolean fit_replay_brings_empty (const FitChange *change);
/* Whether @field, which may be NULL, holds a property with these @details: see FitChange. */
gboolean fit_replay_has_details (FitDocument *document, const FitField *field, GStrv details);
/* @field may be NULL. @index is a fit_portable_index_new(). */
gboolean fit_replay_write (FitDocument *document, FitTerminal *terminal, const FitField *field,
                           const FitChange *change, GHashTable *index, GError **error);

G_END_DECLS
