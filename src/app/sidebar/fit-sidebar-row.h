/* One line of the sidebar: a heading, a type or an installed terminal. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-session.h"

G_BEGIN_DECLS

#define FIT_TYPE_SIDEBAR_ROW (fit_sidebar_row_get_type ())
G_DECLARE_FINAL_TYPE (FitSidebarRow, fit_sidebar_row, FIT, SIDEBAR_ROW, GtkBox)

/* Makes @list show the session's list of terminals as such rows, and keeps them up to date. */
void fit_sidebar_rows_set_up (GtkListView *list, FitSession *session);

G_END_DECLS
