/* Preferences, the keyboard shortcuts and About. @parent may be NULL. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

void fit_preferences_present (GtkWindow *parent);
void fit_shortcuts_present (GtkWindow *parent);
void fit_about_present (GtkWindow *parent);

G_END_DECLS
