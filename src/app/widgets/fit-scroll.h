/* Brings things into view. Scrolling waits until the view is on show and laid out, since widgets
 * that are new or hidden have no place yet. Each request replaces the one that waits. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* In the scroller that @widget is in, if any. Does nothing if all of @widget is in view. */
void fit_scroll_into_view (GtkWidget *widget);
void fit_scroll_to_position (GtkScrolledWindow *scroller, double position);
/* At once. */
void fit_scroll_to_top (GtkScrolledWindow *scroller);
void fit_scroll_cancel (GtkScrolledWindow *scroller);

/* Gives @button its popover. A screen reader can press a button that is scrolled out of view, and
 * the popover then opens at the nearest edge. */
void fit_scroll_attach_popover (GtkMenuButton *button, GtkWidget *popover);

G_END_DECLS
