/* All the fields of one terminal: the sets that the standard gives its kind, whether or not the
 * file has them, and then whatever else the file holds. A snapshot: make another after an edit. */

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
} FitSection;

typedef struct
{
  FitTerminal *terminal;
  /* FitField, in no set: name and description; kind and element type unless it is a candidate; tag
   * and room unless it is a type; classification and documents */
  GPtrArray *attributes;
  GPtrArray *sections; /* FitSection: those that apply, other standard ones, the exporter's */
} FitForm;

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

/* By FitField.key, among attributes and properties. NULL if there is none. */
FitField *fit_form_find (const FitForm *self, const char *key);
/* From key to FitField, for looking many up. It lasts as long as the form. */
GHashTable *fit_form_index (const FitForm *self);
/* The fields of all sections in order, without the headings of complex properties. Unref it. */
GPtrArray *fit_form_list_properties (const FitForm *self);

/* Its label, or else its name. A NULL language is the current one. */
const char *fit_section_get_label (const FitSection *self, const FitLanguage *language);
gboolean fit_section_has_required (const FitSection *self);
void fit_section_count (const FitSection *self, guint *n_set, guint *n_fields);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitForm, fit_form_free)

G_END_DECLS
