/* Shows a plan, and lets the pointer and the keyboard move about it and pick its markers. It knows
 * nothing of the document, and names markers by their indices.
 *
 * Signals:
 *   picked (GArray *markers, FitPick how)  The user asks to select these guint.
 *   activated ()                           The user asks to open what is selected. */

#pragma once

#include <gtk/gtk.h>

#include "geometry/drawing/fit-plan-drawing.h"

G_BEGIN_DECLS

#define FIT_ZOOM_STEP 1.4

typedef enum
{
  FIT_PICK_INSTEAD,
  FIT_PICK_AS_WELL,
  FIT_PICK_TOGGLE,
} FitPick;

#define FIT_TYPE_PLAN_CANVAS (fit_plan_canvas_get_type ())
G_DECLARE_FINAL_TYPE (FitPlanCanvas, fit_plan_canvas, FIT, PLAN_CANVAS, GtkWidget)

/* Takes @legend. Both are NULL for no plan. It stays zoomed in on the same place, if the new plan
 * has anything there. */
void fit_plan_canvas_show (FitPlanCanvas *self, FitPlan *plan, FitLegend *legend);
/* NULL without a plan. */
const FitLegend *fit_plan_canvas_get_legend (FitPlanCanvas *self);
/* Takes a gboolean for each marker. */
void fit_plan_canvas_set_selection (FitPlanCanvas *self, gboolean *selection);
/* Moves to the selected markers, unless one is in view. */
void fit_plan_canvas_reveal_selection (FitPlanCanvas *self);
/* -1 if none is near. */
int fit_plan_canvas_find_marker (FitPlanCanvas *self, double x, double y);

void fit_plan_canvas_zoom (FitPlanCanvas *self, double factor);
void fit_plan_canvas_fit (FitPlanCanvas *self);
/* @tools lie over the right edge, for as long as the canvas is shown. A fitted plan ends before
 * them. */
void fit_plan_canvas_keep_clear_of (FitPlanCanvas *self, GtkWidget *tools);
/* Whether dragging moves the plan, rather than selecting. */
void fit_plan_canvas_set_drag_pans (FitPlanCanvas *self, gboolean drag_pans);

G_END_DECLS
