/* Presents a dialog over the window that it belongs to. */

#pragma once

#include <adwaita.h>

#include "session/fit-session.h"

G_BEGIN_DECLS

/* The window that shows @session. It is NULL once that is gone. */
GtkWindow *fit_dialog_get_parent (FitSession *session);
void fit_dialog_set_parent (FitSession *session, GtkWindow *parent);

/* Presents @dialog at its default size, or at that of @parent where that is less. Its content must
 * be a box that starts with the header bar. A title that the bar's buttons would cut short goes on
 * a line below them. */
void fit_dialog_present (GtkWindow *dialog, gpointer parent);
void fit_dialog_present_message (AdwMessageDialog *dialog, gpointer parent);
/* Presents the message "dialog" of ui/@name.ui. The plain @heading and @body replace its own unless
 * they are NULL. */
AdwMessageDialog *fit_dialog_ask (FitSession *session, const char *name, const char *heading,
                                  const char *body);

G_END_DECLS
