/* Reads what names say of a terminal's kind. The words are in data/kind-words.tsv. */

#pragma once

#include "schema/fit-kind-clue.h"

G_BEGIN_DECLS

/* Only the @wanted kinds count. In Revit's "Family:Variant" the variant is a lesser clue. @name may
 * be NULL. */
FitKindClue fit_kind_words_read (const char *name, FitKindSet wanted, FitVersion version);
/* Whether @type_name is just the variant in @own_name, as older Revits name a type. Either may be
 * NULL. */
gboolean fit_kind_words_is_variant (const char *type_name, const char *own_name);
/* Whether an element's own name and its type's, either of which may be NULL, suggest a kind for
 * something that may well be no terminal at all. It allocates nothing. */
gboolean fit_kind_words_name_a_terminal (const char *own_name, const char *type_name,
                                         FitVersion version);

G_END_DECLS
