/* The list of findings with its filters, which takes the sidebar's place. Its state is in the
 * session's FitFindingList, which outlives it. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-session.h"

G_BEGIN_DECLS

#define FIT_TYPE_FINDINGS_VIEW (fit_findings_view_get_type ())
G_DECLARE_FINAL_TYPE (FitFindingsView, fit_findings_view, FIT, FINDINGS_VIEW, GtkBox)

FitFindingsView *fit_findings_view_new (FitSession *session);
void fit_findings_view_focus_search (FitFindingsView *self);
GtkWidget *fit_findings_view_get_list (FitFindingsView *self);

G_END_DECLS
