/* GTK 4.8's list view miscounts a change that starts among items without rows and reaches some that
 * have them. It then keeps rows of items that are gone. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* @line is a child of the list. GTK_INVALID_LIST_POSITION if it stands for no item. */
typedef guint (*FitLinePosition) (GtkWidget *line);

/* Like gtk_list_view_set_model(), once. Such a change is announced from just after the row before
 * it instead, to all who listen to @model from now on. */
void fit_list_changes_follow (GtkListView *list, GtkSelectionModel *model,
                              FitLinePosition get_position);

G_END_DECLS
