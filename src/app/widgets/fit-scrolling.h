/* Scrolls once the next frame is laid out, since widgets that were just made have no place yet. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* Does nothing if all of @widget is in view. */
void fit_scroll_to_widget (GtkScrolledWindow *scroller, GtkWidget *widget);
void fit_scroll_to_position (GtkScrolledWindow *scroller, double position);

G_END_DECLS
