/* Finds terminals and fields by the names that people and other versions of IFC give them. */

#pragma once

#include "model/fit-form.h"

G_BEGIN_DECLS

/* By GlobalId, by a name that only one terminal has, or by record number as "#12". */
FitTerminal *fit_lookup_terminal (FitDocument *document, const char *id, GError **error);
/* Each of the NULL-terminated @lists is one id, or several with commas between them. Appends the
 * terminals that are not there yet. */
gboolean fit_lookup_terminals (FitDocument *document, const char *const *lists,
                               GPtrArray *terminals, GError **error);

/* The field of @form, which is best made with all sets, that "Set.Property" in any version's
 * spelling, or an attribute's name, means. NULL if there is none. */
FitField *fit_lookup_field (const FitForm *form, const char *full_name);
/* Whether the standard lets the terminal have @field, now or once its kind is chosen. One that it
 * has already, it may have. */
gboolean fit_lookup_may_have (const FitForm *form, const FitField *field);
/* Says why @full_name is not a field that the terminal may have, with the nearest that is. */
gboolean fit_lookup_fail_field (FitDocument *document, const FitForm *form, const char *full_name,
                                GError **error);

G_END_DECLS
