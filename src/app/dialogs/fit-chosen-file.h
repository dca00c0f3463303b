/* Hands the file from a chooser to an action that takes a path. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* Through the action, which is disabled if the window has closed or become busy meanwhile. @file is
 * NULL if the user cancelled. */
void fit_window_activate_with_file (GtkWindow *window, const char *action, GFile *file);

G_END_DECLS
