/* GTK labels a menu's item by a label that it hides from screen readers, and so gives it no name.
 */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* From now on, names the items of every menu as they come into view. */
void fit_menu_names_mend (void);

G_END_DECLS
