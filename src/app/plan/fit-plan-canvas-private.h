/* What the files of the canvas share. */

#pragma once

#include "app/plan/fit-plan-canvas.h"

G_BEGIN_DECLS

struct _FitPlanCanvas
{
  GtkWidget parent_instance;
  FitPlan *plan; /* may be NULL, and then so are the next two */
  FitLegend *legend;
  gboolean *selection;
  int cursor; /* the marker that was picked last, or -1 */

  FitViewport viewport;
  gboolean is_fitted; /* and stays so when the size changes */
  double text_size;
  GtkWidget *tools; /* may be NULL */
  int covered;      /* their width */

  gboolean drag_pans;
  gboolean is_panning;
  gboolean is_boxing;
  FitVector drag_start, drag_end;
  FitVector pointer;
  double last_pinch;
};

FitVector fit_plan_canvas_locate (FitPlanCanvas *self, guint marker);
/* The plan moves by so many pixels. */
void fit_plan_canvas_pan (FitPlanCanvas *self, double x, double y);
/* What is at @fixed stays there. */
void fit_plan_canvas_zoom_about (FitPlanCanvas *self, double factor, FitVector fixed);
void fit_plan_canvas_reveal (FitPlanCanvas *self, guint marker);
void fit_plan_canvas_pick (FitPlanCanvas *self, guint marker, FitPick how);
/* Those within @box, on the screen. */
void fit_plan_canvas_pick_within (FitPlanCanvas *self, const FitBounds *box, FitPick how);

void fit_plan_canvas_add_pointer (FitPlanCanvas *self);
void fit_plan_canvas_add_keys (FitPlanCanvas *self);

G_END_DECLS
