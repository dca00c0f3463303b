/* The actions of a form that put a model in order. Those on a field take its key.
 *
 *   form.use-offer (s)      form.move-to-type (s)   form.apply-to-all (s)
 *   form.move-all           form.accept-suggestion */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* @widget_class is that of FitFormView. */
void fit_form_actions_install (GtkWidgetClass *widget_class);

G_END_DECLS
