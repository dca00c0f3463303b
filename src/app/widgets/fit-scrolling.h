/* Brings things into view. Scrolling waits until the next frame is laid out, since widgets that
 * were just made have no place yet. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* Does nothing if all of @widget is in view. */
void fit_scroll_to_widget (GtkScrolledWindow *scroller, GtkWidget *widget);
void fit_scroll_to_position (GtkScrolledWindow *scroller, double position);

/* Gives @button its popover. A screen reader can press a button that is scrolled out of view, and
 * the popover then opens at the nearest edge. */
void fit_set_popover_in_view (GtkMenuButton *button, GtkWidget *popover);

G_END_DECLS
