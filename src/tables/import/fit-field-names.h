/* The names and labels of all the fields that a model has or may have. */

#pragma once

#include "model/document/fit-document.h"
#include "model/form/fit-field.h"

G_BEGIN_DECLS

typedef struct FitFieldNames FitFieldNames;

FitFieldNames *fit_field_names_new (FitDocument *document, GCancellable *cancellable,
                                    GError **error);
void fit_field_names_free (FitFieldNames *self);

/* Of FitField: the facts, and then what else the model's forms show. Unref the array. */
GPtrArray *fit_field_names_list_shown (const FitFieldNames *self);

/* Each of these gives the fields that @text fits, from FitField.key to FitField; NULL if none.
 * A name is "Set.Property" or a fit_field_get_exact_name(). Only the first minds case, spaces and
 * punctuation. */
GHashTable *fit_field_names_find_name (const FitFieldNames *self, const char *text);
GHashTable *fit_field_names_find_similar_name (const FitFieldNames *self, const char *text);
GHashTable *fit_field_names_find_label (const FitFieldNames *self, const char *text);
/* Whether @text is "Set.Property" as some version of the standard spells it. */
gboolean fit_field_names_is_standard_name (const FitFieldNames *self, const char *text);
/* Whether @text is the name or a label of a set, or says “Room” or “Storey”. */
gboolean fit_field_names_is_group (const FitFieldNames *self, const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitFieldNames, fit_field_names_free)

G_END_DECLS
