/* The Overview: the building, what is installed in it, the next steps, and what ends soon. It is
 * also what a model without terminals shows. */

#pragma once

#include "app/interfaces/fit-view.h"

G_BEGIN_DECLS

#define FIT_TYPE_OVERVIEW_VIEW (fit_overview_view_get_type ())
G_DECLARE_FINAL_TYPE (FitOverviewView, fit_overview_view, FIT, OVERVIEW_VIEW, AdwBin)

FitView *fit_overview_view_new (FitSession *session);

G_END_DECLS
