/* The bar above the table: the menu of views, the buttons that filter, group and choose columns,
 * and the filters that are on. */

#pragma once

#include <gtk/gtk.h>

#include "model/views/fit-current-view.h"

G_BEGIN_DECLS

#define FIT_TYPE_TABLE_BAR (fit_table_bar_get_type ())
G_DECLARE_FINAL_TYPE (FitTableBar, fit_table_bar, FIT, TABLE_BAR, GtkWidget)

FitTableBar *fit_table_bar_new (FitCurrentView *view);
/* Opens the popover for a filter on the column @key. */
void fit_table_bar_ask_for_filter (FitTableBar *self, const char *key);

G_END_DECLS
