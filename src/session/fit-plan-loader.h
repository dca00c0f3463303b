/* Reads the plans of a document's storeys in a thread, one at a time, and keeps them.
 *
 * Signal: progressed (), now and then while one takes long, and when it is there. */

#pragma once

#include "geometry/shapes/fit-plan.h"

G_BEGIN_DECLS

#define FIT_TYPE_PLAN_LOADER (fit_plan_loader_get_type ())
G_DECLARE_FINAL_TYPE (FitPlanLoader, fit_plan_loader, FIT, PLAN_LOADER, GObject)

FitPlanLoader *fit_plan_loader_new (FitDocument *document);
/* NULL until it is read, which this starts, in place of any other. It belongs to the loader. */
FitPlan *fit_plan_loader_get (FitPlanLoader *self, guint64 storey);
void fit_plan_loader_cancel (FitPlanLoader *self);
/* From 0 to 1; negative unless the reading has taken long enough to show it. */
double fit_plan_loader_get_progress (FitPlanLoader *self);

G_END_DECLS
