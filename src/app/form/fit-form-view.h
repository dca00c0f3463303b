/* The form of the selected terminals, kept up to date with their document. */

#pragma once

#include "app/interfaces/fit-view.h"
#include "session/fit-subject.h"

G_BEGIN_DECLS

#define FIT_TYPE_FORM_VIEW (fit_form_view_get_type ())
G_DECLARE_FINAL_TYPE (FitFormView, fit_form_view, FIT, FORM_VIEW, AdwBin)

FitView *fit_form_view_new (FitSession *session);
/* NULL while it is hidden, or nothing is selected. */
FitSubject *fit_form_view_get_subject (FitFormView *self);
/* Opens the field's section, and puts the focus in the field. */
void fit_form_view_show_field (FitFormView *self, const char *key);

G_END_DECLS
