/* The Plan view: a storey with its terminals, which are selected here as in the sidebar.
 *
 * Signal: picked (GPtrArray *terminals)  The user asks to select them; the owner may decline. */

#pragma once

#include "session/fit-session-review.h"

G_BEGIN_DECLS

#define FIT_TYPE_PLAN_VIEW (fit_plan_view_get_type ())
G_DECLARE_FINAL_TYPE (FitPlanView, fit_plan_view, FIT, PLAN_VIEW, GtkBox)

/* Once. It costs nothing until a selection is shown. */
void fit_plan_view_set_desk (FitPlanView *self, FitReviewDesk *desk);
/* Goes to a storey that has some of the selection. */
void fit_plan_view_show_selection (FitPlanView *self);

G_END_DECLS
