/* Chains of points, each a GArray of FitVector. */

#pragma once

#include "ifc/fit-vector.h"

G_BEGIN_DECLS

/* Their chords miss a circle by 0.2% of its radius. */
#define FIT_SEGMENTS_IN_CIRCLE 48
#define FIT_POINT_AT(points, i) g_array_index (points, FitVector, i)

GArray *fit_points_new (void);
void fit_points_add (GArray *points, FitVector point);
/* Of the ellipse whose half axes are the x and y of @frame, with both its ends. */
void fit_points_add_arc (GArray *points, const FitTransform *frame, double start, double sweep);
/* Those from @first on. */
void fit_points_reverse (GArray *points, guint first);
/* The index of the one nearest to @target. There must be one. */
guint fit_points_find_nearest (const GArray *points, FitVector target);

G_END_DECLS
