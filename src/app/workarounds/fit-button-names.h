/* What GTK 4.8 gets wrong when it names a button for a screen reader. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* Call it after each change of the label, which would be read twice, once with its underscore. */
void fit_button_names_take_label (GtkButton *button);
/* The button inside a menu button or a drop-down, which gets the focus. NULL for any other widget,
 * and where GTK itself passes the name and the description on to it. */
GtkWidget *fit_button_names_find_unnamed (GtkWidget *widget);

G_END_DECLS
