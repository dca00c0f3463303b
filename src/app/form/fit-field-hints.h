/* What shows under a field's control where there is something to put in order: a value found under
 * another name, the installed terminals that override a type, and giving a value to the type. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-subject.h"

G_BEGIN_DECLS

#define FIT_TYPE_FIELD_HINTS (fit_field_hints_get_type ())
G_DECLARE_FINAL_TYPE (FitFieldHints, fit_field_hints, FIT, FIELD_HINTS, GtkBox)

gboolean fit_field_has_hints (FitSubject *subject, const FitField *field);
/* Hides itself where there are none. */
void fit_field_hints_update (FitFieldHints *self, FitSubject *subject, const FitField *field);

G_END_DECLS
