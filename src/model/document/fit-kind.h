/* A terminal's kind (PredefinedType) and the name of that kind (ElementType) go together: the kind
 * USERDEFINED needs a name, and an occurrence has both from its type. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

/* Whether @key is that of either field. It may be NULL. */
gboolean fit_kind_has_key (const char *key);
/* Whether @terminal can have either. An element of a generic entity cannot. */
gboolean fit_kind_has_place (const FitTerminal *terminal);
/* Where the file has the name: an occurrence has it in its ObjectType. */
const char *fit_kind_get_name_attribute (const FitTerminal *terminal);
/* Fails if @terminal's own kind needs a name and has none. */
gboolean fit_kind_check_is_named (FitDocument *document, const FitTerminal *terminal,
                                  GError **error);
/* For an occurrence whose type has a kind, within a transaction: some readers prefer its own. */
void fit_kind_drop_own (FitDocument *document, const FitTerminal *terminal);
/* The one of @changes without which @change, also of them, cannot be taken back; or NULL. */
const FitChange *fit_kind_find_companion (const FitChangeSet *changes, const FitChange *change);
/* Whether the own value of the field with @key counts in two states of one terminal. A type's kind
 * hides an occurrence's own, and a candidate has no place for one. */
gboolean fit_kind_is_comparable (const char *key, const FitTerminal *before,
                                 const FitTerminal *after);

G_END_DECLS
