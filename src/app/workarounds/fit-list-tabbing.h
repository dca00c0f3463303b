/* In GTK 4.8, Tab stops at each of a list view's thousands of lines, and no property changes that.
 */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* Has Tab go through the controls of the line that has the focus, and then leave @list. */
void fit_list_tabbing_mend (GtkListView *list);

G_END_DECLS
