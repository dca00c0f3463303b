/* The form of the selected terminals, kept up to date with their document.
 *
 * Signal: typed (), when uncommitted text may have come or gone. */

#pragma once

#include <adwaita.h>

#include "session/fit-subject.h"

G_BEGIN_DECLS

#define FIT_TYPE_FORM_VIEW (fit_form_view_get_type ())
G_DECLARE_FINAL_TYPE (FitFormView, fit_form_view, FIT, FORM_VIEW, AdwBin)

/* Drops what is being typed, so commit first. @subject may be NULL. */
void fit_form_view_set_subject (FitFormView *self, FitSubject *subject);
FitSubject *fit_form_view_get_subject (FitFormView *self);
/* Opens and highlights the fields that match. */
void fit_form_view_set_query (FitFormView *self, const char *query);
/* Opens the field's section, and puts the focus in the field. */
void fit_form_view_show_field (FitFormView *self, const char *key);

gboolean fit_form_view_is_dirty (FitFormView *self);
/* Commits what is being typed. If some of it is refused, goes to that field and returns FALSE. */
gboolean fit_form_view_commit (FitFormView *self);
/* Drops what is being typed. FALSE if there was nothing. */
gboolean fit_form_view_restore (FitFormView *self);

/* The open sections, typed text and scroll position, for another view of the same terminal. */
GVariant *fit_form_view_save_state (FitFormView *self);
void fit_form_view_load_state (FitFormView *self, GVariant *state);

G_END_DECLS
