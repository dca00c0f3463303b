/* The Plan view: a storey with its terminals, which are selected here as in the sidebar. */

#pragma once

#include "app/interfaces/fit-view.h"

G_BEGIN_DECLS

#define FIT_TYPE_PLAN_VIEW (fit_plan_view_get_type ())
G_DECLARE_FINAL_TYPE (FitPlanView, fit_plan_view, FIT, PLAN_VIEW, GtkBox)

FitView *fit_plan_view_new (FitSession *session);

G_END_DECLS
