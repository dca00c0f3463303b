/* One line of the sidebar: a heading, a type or an installed terminal. */

#pragma once

#include "app/sidebar/fit-outline.h"

G_BEGIN_DECLS

#define FIT_TYPE_SIDEBAR_ROW (fit_sidebar_row_get_type ())
G_DECLARE_FINAL_TYPE (FitSidebarRow, fit_sidebar_row, FIT, SIDEBAR_ROW, GtkBox)

GtkWidget *fit_sidebar_row_new (FitOutline *outline);
/* NULL while the row is out of use. */
void fit_sidebar_row_set_item (FitSidebarRow *self, FitOutlineItem *item);

G_END_DECLS
