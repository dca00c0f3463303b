/* The bar in which a field's name is typed, which narrows the form to the fields that match. */

#pragma once

#include "app/form/fit-form-view.h"

G_BEGIN_DECLS

#define FIT_TYPE_FORM_FINDER (fit_form_finder_get_type ())
G_DECLARE_FINAL_TYPE (FitFormFinder, fit_form_finder, FIT, FORM_FINDER, AdwBin)

/* It puts itself into @view, and is empty until it is opened. @content is what scrolls in
 * @scroller, and gets the notice that no field matches. */
FitFormFinder *fit_form_finder_new (FitFormView *view, GtkScrolledWindow *scroller,
                                    GtkBox *content);
/* Shows it, with the focus. */
void fit_form_finder_open (FitFormFinder *self);
/* After the form has shown other fields. */
void fit_form_finder_update (FitFormFinder *self);

/* "" while it is closed. Setting another text opens it, without the focus. */
const char *fit_form_finder_get_text (FitFormFinder *self);
void fit_form_finder_set_text (FitFormFinder *self, const char *text);

G_END_DECLS
