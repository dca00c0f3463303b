/* The form of the selected terminals, kept up to date with their document.
 *
 * Signal: widened (), when it has stopped being narrowed in order to show a field. */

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
/* The FitFieldRow that show, in the order in which they are read. Unref the array. */
GPtrArray *fit_form_view_list_rows (FitFormView *self);
/* Shows only the fields that match @text, in open sections, also for the terminals selected later.
 * NULL or "" shows all again, folded as before. FALSE if what is being typed is refused. */
gboolean fit_form_view_narrow (FitFormView *self, const char *text);
/* Puts @bar above the part that scrolls. */
void fit_form_view_add_bar (FitFormView *self, GtkWidget *bar);

G_END_DECLS
