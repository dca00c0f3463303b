/* All the fields of one terminal: the sets that the standard gives its kind, whether or not the
 * file has them, and then whatever else the file holds. A snapshot: make another after an edit.
 *
 * Forms share the sections and fields that they have in common, so leave those as they are. */

#pragma once

#include "model/document/fit-document.h"
#include "model/form/fit-field.h"

G_BEGIN_DECLS

typedef struct
{
  char *name;
  const FitSetTemplate *definition; /* NULL for a set outside the catalogue */
  gboolean applies;                 /* FALSE for a standard set that belongs to another kind */
  /* FitField. A complex property is a field of FIT_VALUE_COMPLEX, followed by its parts. */
  GPtrArray *fields;
  int n_refs;
} FitSection;

typedef struct FitForm FitForm;

struct FitForm
{
  FitTerminal *terminal;
  /* FitField, in no set: name and description; kind and element type unless it is a candidate; tag
   * and room unless it is a type; classification and documents */
  GPtrArray *attributes;
  GPtrArray *sections; /* FitSection: those that apply, other standard ones, the exporter's */
  /* The same with each property on its own, as the file has it, where the sections above show one
   * field for the places of a fact (see fit-fact.h). It is its own `stored`. */
  FitForm *stored;
  GPtrArray *joined; /* those FitField, or NULL */
  gboolean is_unshared;
};

FitForm *fit_form_new (FitDocument *document, FitTerminal *terminal);
/* With the standard sets of every kind, family and role, whether or not they apply. */
FitForm *fit_form_new_with_all_sets (FitDocument *document, FitTerminal *terminal);
/* As those two, but far cheaper, as they may leave out every field but the one with @key. */
FitForm *fit_form_new_for_key (FitDocument *document, FitTerminal *terminal, const char *key);
FitForm *fit_form_new_for_key_in_all_sets (FitDocument *document, FitTerminal *terminal,
                                           const char *key);
/* Only the sections, as naming a room reads all the others. */
FitForm *fit_form_new_without_attributes (FitDocument *document, FitTerminal *terminal);
void fit_form_free (FitForm *self);
/* Makes its sections and fields its own, and so fit to be changed. */
void fit_form_unshare (FitForm *self);

/* By FitField.key, among attributes and properties. NULL if there is none. A fact has the key of
 * the standard's property, so look in the stored form for exactly that. */
FitField *fit_form_find (const FitForm *self, const char *key);
/* The fact or else the very property that @field, which is of another form, is. */
FitField *fit_form_find_like (const FitForm *self, const FitField *field);
/* From key to FitField, for looking many up. It lasts as long as the form. */
GHashTable *fit_form_index (const FitForm *self);
/* The fields of all sections in order, without the headings of complex properties. Unref it. */
GPtrArray *fit_form_list_properties (const FitForm *self);

/* For a sort's reader, before facts are joined: these give what is the form's alone, to change. The
 * field is NULL if there is none, and the section is added if there is none. */
FitField *fit_form_claim_field (FitForm *self, const char *key);
FitSection *fit_form_claim_section (FitForm *self, const char *name);
/* For fit-fact-join.c: hands the sections to a stored form of its own. */
void fit_form_set_stored_apart (FitForm *self);

/* Takes @fields. */
FitSection *fit_section_new (const char *name, GPtrArray *fields);
/* With an array of its own, of the same fields. */
FitSection *fit_section_copy (const FitSection *self);
FitSection *fit_section_ref (FitSection *self);
void fit_section_unref (FitSection *self);
/* Its label, or else its name. A NULL language is the current one. */
const char *fit_section_get_label (const FitSection *self, const FitLanguage *language);
gboolean fit_section_has_required (const FitSection *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitForm, fit_form_free)

G_END_DECLS
