/* Getting about in the form: from field to field, to the same field of the next terminal, and to a
 * field's help. One set of controllers serves all rows, which are slow enough to make as it is. */

#pragma once

#include "app/form/fit-form-view.h"

G_BEGIN_DECLS

/* Gives FitFormView's class the action "form.next-field". */
void fit_form_keys_install (GtkWidgetClass *widget_class);
void fit_form_keys_attach (FitFormView *view);

G_END_DECLS
