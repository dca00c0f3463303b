/* Asks the desktop not to log out while a window has unsaved work. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* A NULL @reason lets it go ahead. */
void fit_logout_guard_set (GtkWindow *window, const char *reason);

G_END_DECLS
