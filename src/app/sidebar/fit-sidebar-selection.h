/* A session's list of terminals, as the selection model that a list view needs. What the user picks
 * goes to the session, which may decline it. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-session.h"

G_BEGIN_DECLS

#define FIT_TYPE_SIDEBAR_SELECTION (fit_sidebar_selection_get_type ())
G_DECLARE_FINAL_TYPE (FitSidebarSelection, fit_sidebar_selection, FIT, SIDEBAR_SELECTION, GObject)

GtkSelectionModel *fit_sidebar_selection_new (FitSession *session);

G_END_DECLS
