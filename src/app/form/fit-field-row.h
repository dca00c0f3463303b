/* One field of a form: its label and control, where its value comes from, and what is wrong with
 * it. It commits what is picked, and what was typed when the focus leaves.
 *
 * It activates the action "form.typed" whenever uncommitted text may have come or gone. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-subject.h"

G_BEGIN_DECLS

#define FIT_TYPE_FIELD_ROW (fit_field_row_get_type ())
G_DECLARE_FINAL_TYPE (FitFieldRow, fit_field_row, FIT, FIELD_ROW, GtkBox)

FitFieldRow *fit_field_row_new (FitSubject *subject, const FitField *field);
const FitField *fit_field_row_get_field (FitFieldRow *self);
/* Whether the row has the right label and control for @field. */
gboolean fit_field_row_fits (FitFieldRow *self, const FitField *field);
/* @field must fit. What is being typed stays, unless the subject is another. */
void fit_field_row_update (FitFieldRow *self, FitSubject *subject, const FitField *field);

gboolean fit_field_row_is_dirty (FitFieldRow *self);
/* FALSE, with the error showing, if what was typed is refused. */
gboolean fit_field_row_commit (FitFieldRow *self);
/* Likewise, for going on by key. The error also comes into view. */
gboolean fit_field_row_confirm (FitFieldRow *self);
/* Likewise, but it only reads the part of the control that @inner is in, and commits nothing. */
gboolean fit_field_row_check_part (FitFieldRow *self, GtkWidget *inner);
/* Drops what was typed. */
void fit_field_row_restore (FitFieldRow *self);
void fit_field_row_focus (FitFieldRow *self);
/* Where in the row Tab goes from @from, which is in the row or else NULL. NULL if it leaves. */
GtkWidget *fit_field_row_find_stop (FitFieldRow *self, GtkWidget *from, gboolean goes_back);
/* Opens its popover. */
void fit_field_row_show_help (FitFieldRow *self);
/* As for a FitControl. Setting a draft shows its error, and commits nothing. */
GVariant *fit_field_row_get_draft (FitFieldRow *self);
void fit_field_row_set_draft (FitFieldRow *self, GVariant *draft);

G_END_DECLS
