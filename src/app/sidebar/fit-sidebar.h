/* The Overview's row, and the list of terminals with its search entry, or the list of findings in
 * its place. Its state is in the session, which outlives it. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-session.h"

G_BEGIN_DECLS

#define FIT_TYPE_SIDEBAR (fit_sidebar_get_type ())
G_DECLARE_FINAL_TYPE (FitSidebar, fit_sidebar, FIT, SIDEBAR, GtkBox)

FitSidebar *fit_sidebar_new (FitSession *session);
void fit_sidebar_scroll_to_selected (FitSidebar *self);
/* What can be done with the selection, at a point of the sidebar. */
void fit_sidebar_show_menu (FitSidebar *self, double x, double y);
void fit_sidebar_focus_search (FitSidebar *self);
/* The search, if the list is empty, and the Overview's row while that is shown. */
void fit_sidebar_focus_list (FitSidebar *self);

G_END_DECLS
