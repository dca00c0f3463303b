/* The top of a form: what the terminals are, and what can be put in order. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-subject.h"

G_BEGIN_DECLS

#define FIT_TYPE_FORM_HEAD (fit_form_head_get_type ())
G_DECLARE_FINAL_TYPE (FitFormHead, fit_form_head, FIT, FORM_HEAD, GtkBox)

/* A form that @is_narrowed to some fields has no notes. */
void fit_form_head_update (FitFormHead *self, FitSubject *subject, gboolean is_narrowed);

G_END_DECLS
