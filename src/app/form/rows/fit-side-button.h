/* The buttons beside a field, such as Revert or the calendar. Tab passes them by, so the field's
 * popover offers each of them to the keyboard. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* @button is a GtkButton or a GtkMenuButton, and @label what the popover calls it. */
void fit_side_button_mark (gpointer button, const char *label);
/* NULL if @widget is none. */
const char *fit_side_button_get_label (GtkWidget *widget);
/* Does at once what a click on it does. */
void fit_side_button_press (GtkWidget *button);

G_END_DECLS
