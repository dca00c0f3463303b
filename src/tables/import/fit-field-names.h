/* The names and labels of all the fields that a model has or may have. */

#pragma once

#include "model/document/fit-document.h"
#include "model/form/fit-field.h"

G_BEGIN_DECLS

typedef struct FitVocabulary FitVocabulary;

FitVocabulary *fit_vocabulary_new (FitDocument *document, GCancellable *cancellable,
                                   GError **error);
void fit_vocabulary_free (FitVocabulary *self);

/* Each of these gives the fields that @text fits, from FitField.key to FitField; NULL if none.
 * A name is "Set.Property" or a fit_field_get_exact_name(). Only the first minds case, spaces and
 * punctuation. */
GHashTable *fit_vocabulary_find_name (const FitVocabulary *self, const char *text);
GHashTable *fit_vocabulary_find_similar_name (const FitVocabulary *self, const char *text);
GHashTable *fit_vocabulary_find_label (const FitVocabulary *self, const char *text);
/* Whether @text is "Set.Property" as some version of the standard spells it. */
gboolean fit_vocabulary_is_standard_name (const FitVocabulary *self, const char *text);
/* Whether @text is the name or a label of a set, or says “Room” or “Storey”. */
gboolean fit_vocabulary_is_group (const FitVocabulary *self, const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitVocabulary, fit_vocabulary_free)

G_END_DECLS
