/* Draws a plan, for the window, reports and files alike. North is where the model has its y. */

#pragma once

#include "geometry/drawing/fit-legend.h"
#include "geometry/shapes/fit-plan.h"
#include "schema/fit-quantity.h"

G_BEGIN_DECLS

/* The part of a plan that shows in an area whose top left corner is at 0, 0. */
typedef struct
{
  double width, height;
  FitVector centre;
  double scale; /* of the area's units to a metre */
} FitViewport;

/* Shows all of @extent, which may be empty, within @margin of the edges. */
FitViewport fit_viewport_fit (const FitBounds *extent, double width, double height, double margin);
FitVector fit_viewport_from_model (const FitViewport *self, FitVector point);
FitVector fit_viewport_to_model (const FitViewport *self, double x, double y);

/* Where the marker is drawn: those at one spot stand in a ring around it. */
FitVector fit_plan_locate_marker (const FitPlan *self, guint marker, const FitPen *pen,
                                  const FitViewport *viewport);
/* How far from its spot any marker reaches. */
double fit_plan_measure_overhang (const FitPlan *self, const FitPen *pen);

/* @selection is NULL, or says of each marker whether it is selected. */
void fit_plan_draw (const FitPlan *self, const FitLegend *legend, const gboolean *selection,
                    const FitPen *pen, const FitViewport *viewport);
/* A bar of a round length, whose left end is at @x, @y. */
void fit_plan_draw_scale (const FitPen *pen, const FitViewport *viewport, FitUnitSystem units,
                          double x, double y);
/* A sentence on what the plan cannot show, or NULL. */
char *fit_plan_describe_gaps (const FitPlan *self);

G_END_DECLS
