/* Preferences, the keyboard shortcuts and About. @parent may be NULL. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

void fit_app_dialogs_show_preferences (GtkWindow *parent);
void fit_app_dialogs_show_shortcuts (GtkWindow *parent);
void fit_app_dialogs_show_about (GtkWindow *parent);

G_END_DECLS
