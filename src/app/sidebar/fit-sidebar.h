/* The list of terminals, with its search entry, or the list of findings in its place. Its state is
 * in the outline, which outlives it. */

#pragma once

#include "session/fit-terminal-list.h"

G_BEGIN_DECLS

#define FIT_TYPE_SIDEBAR (fit_sidebar_get_type ())
G_DECLARE_FINAL_TYPE (FitSidebar, fit_sidebar, FIT, SIDEBAR, GtkBox)

/* Once for each sidebar. */
void fit_sidebar_set_outline (FitSidebar *self, FitTerminalList *terminal_list);
void fit_sidebar_scroll_to_selected (FitSidebar *self);
/* What can be done with the selection, at a point of the sidebar. */
void fit_sidebar_show_menu (FitSidebar *self, double x, double y);
void fit_sidebar_focus_search (FitSidebar *self);
/* The search, if the list is empty. */
void fit_sidebar_focus_list (FitSidebar *self);

G_END_DECLS
