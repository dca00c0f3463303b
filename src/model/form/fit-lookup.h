/* Finds terminals and fields by the names that people and other versions of IFC give them. */

#pragma once

#include "model/form/fit-form.h"

G_BEGIN_DECLS

/* By GlobalId, by a name that only one terminal has, or by record number as "#12". */
FitTerminal *fit_lookup_terminal (FitDocument *document, const char *id, GError **error);
/* Likewise among the types alone. */
FitTerminal *fit_lookup_type (FitDocument *document, const char *id, GError **error);
/* The terminal that a table or a change set means by @key, a GlobalId or a FitTerminal.key. Where
 * several have the GlobalId, the record's number in @key or the terminal's @name, which may be
 * NULL, must settle it, and the two must not disagree: else it fails, and says why. Where no
 * terminal is meant, it gives NULL and no error. */
FitTerminal *fit_lookup_by_id (FitDocument *document, const char *key, const char *name,
                               GError **error);
/* Each of the NULL-terminated @lists is one id, or several with commas between them. Appends the
 * terminals that are not there yet. */
gboolean fit_lookup_terminals (FitDocument *document, const char *const *lists,
                               GPtrArray *terminals, GError **error);
/* Likewise for one @list, in which the others and the generic types may stand too. */
gboolean fit_lookup_with_others (FitDocument *document, const char *list, GPtrArray *terminals,
                                 GError **error);
/* As fit_lookup_terminals(), but an id that no terminal has may be an other's. */
gboolean fit_lookup_to_read (FitDocument *document, const char *const *lists, GPtrArray *terminals,
                             GError **error);

/* The field of @form, which is best made with all sets, that "Set.Property" in any version's
 * spelling, a fit_field_get_exact_name(), an attribute's name or a fact's short name means.
 * Only the last gives a field that joins several places. NULL if there is none, or if dots in their
 * names make it fit several. */
FitField *fit_lookup_field (const FitForm *form, const char *full_name);
gboolean fit_lookup_is_ambiguous (const FitForm *form, const char *full_name);
/* Refuses @text, which could mean any of the FitField in @fields, and says how to name each. */
gboolean fit_lookup_fail_ambiguous (const char *text, const GPtrArray *fields, GError **error);
/* Whether the standard lets the terminal have @field, now or once its kind is chosen. One that it
 * has already, it may have. */
gboolean fit_lookup_may_have (const FitForm *form, const FitField *field);
/* Says why @full_name is not a field that the terminal may have, with the nearest that is. */
gboolean fit_lookup_fail_field (FitDocument *document, const FitForm *form, const char *full_name,
                                GError **error);

G_END_DECLS
