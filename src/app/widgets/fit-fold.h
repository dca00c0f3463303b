/* A card with a heading that opens and closes it. Its owner decides when it is open.
 *
 * Signal: toggled (), when the user asks for the other state. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define FIT_TYPE_FOLD (fit_fold_get_type ())
G_DECLARE_DERIVABLE_TYPE (FitFold, fit_fold, FIT, FOLD, GtkBox)

struct _FitFoldClass
{
  GtkBoxClass parent_class;
};

/* @second_title, in the second language, and @summary may be NULL. */
void fit_fold_set_heading (FitFold *self, const char *title, const char *second_title,
                           const char *summary);
/* A line under the title, which wraps. Call it after each change of the heading. */
void fit_fold_set_hint (FitFold *self, const char *hint);
void fit_fold_hide_heading (FitFold *self);
void fit_fold_set_tooltip (FitFold *self, const char *tooltip);
void fit_fold_set_open (FitFold *self, gboolean is_open);
gboolean fit_fold_is_open (FitFold *self);
GtkBox *fit_fold_get_body (FitFold *self);

G_END_DECLS
