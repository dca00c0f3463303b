/* Like gtk_widget_set_tooltip_text(), which on X11 waits each time for the display to say where the
 * pointer is. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

void fit_tooltip_set (gpointer widget, const char *text);

G_END_DECLS
