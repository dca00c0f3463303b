/* The top of a form: what the terminals are, where they are, and what can be put in order. */

#pragma once

#include "app/form/fit-row-list.h"

G_BEGIN_DECLS

#define FIT_TYPE_FORM_HEAD (fit_form_head_get_type ())
G_DECLARE_FINAL_TYPE (FitFormHead, fit_form_head, FIT, FORM_HEAD, GtkBox)

void fit_form_head_update (FitFormHead *self, FitSubject *subject, const FitForm *form,
                           const char *folded_query, const char *folded_filter);
/* As fit_row_list_collect(). */
void fit_form_head_collect (FitFormHead *self, GPtrArray *rows);

G_END_DECLS
