/* The terminals that a form is about, and the one way from a form to the document. */

#pragma once

#include "model/fit-form.h"
#include "schema/fit-notation.h"

G_BEGIN_DECLS

#define FIT_TYPE_SUBJECT (fit_subject_get_type ())
G_DECLARE_FINAL_TYPE (FitSubject, fit_subject, FIT, SUBJECT, GObject)

/* @terminals are FitTerminal, at least one. */
FitSubject *fit_subject_new (FitDocument *document, const GPtrArray *terminals,
                             FitUnitSystem units);
FitDocument *fit_subject_get_document (FitSubject *self);
FitTerminal *fit_subject_get_terminal (FitSubject *self);
/* For controls that name their unit, in the language that was current when it was made. */
const FitNotation *fit_subject_get_notation (FitSubject *self);
FitForm *fit_subject_make_form (FitSubject *self);
/* With its unit, and short enough for a sentence. */
char *fit_subject_quote_value (FitSubject *self, const FitField *field, const FitValue *value);

gboolean fit_subject_has_changed (FitSubject *self, const FitField *field);
gboolean fit_subject_set (FitSubject *self, const FitField *field, const FitValue *value,
                          GError **error);
/* Says whether fit_subject_set() would work, and changes nothing. */
gboolean fit_subject_try (FitSubject *self, const FitField *field, const FitValue *value,
                          GError **error);
gboolean fit_subject_revert (FitSubject *self, const FitField *field, GError **error);
/* One step to undo. @own_name is the element type of the kind USERDEFINED, and otherwise NULL. */
gboolean fit_subject_set_kind (FitSubject *self, const char *kind, const char *own_name,
                               GError **error);

gboolean fit_field_is_attribute (const FitField *field, const char *name);

G_END_DECLS
