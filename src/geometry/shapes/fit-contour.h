/* Outlines on a plan. Each is a mesh whose loops, seen from above, enclose it by the even–odd rule.
 */

#pragma once

#include "geometry/shapes/fit-mesh.h"

G_BEGIN_DECLS

/* Where the level plane at @height cuts @solid. One that does not reach there is cut at its own
 * middle. NULL if there is no outline. */
FitMesh *fit_contour_cut (const FitMesh *solid, double height);

gboolean fit_contour_contains (const FitMesh *self, FitVector point);
/* To its edge, from inside or outside. */
double fit_contour_measure_distance (const FitMesh *self, FitVector point);
/* Whether @point is inside it, or at most @reach outside. */
gboolean fit_contour_is_within (const FitMesh *self, FitVector point, double reach);
/* The middle of the widest stretch from west to east that lies well inside, and in @width its
 * length. */
FitVector fit_contour_find_middle (const FitMesh *self, double *width);

G_END_DECLS
