#include "geometry/shapes/fit-points.h"

GArray *
fit_points_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (FitVector));
}

void
fit_points_add (GArray *points, FitVector point)
{
  g_array_append_val (points, point);
}

void
fit_points_add_arc (GArray *points, const FitTransform *frame, double start, double sweep)
{
  int n_segments =
      (int) fmin (fmax (ceil (fabs (sweep) / (2 * G_PI) * FIT_SEGMENTS_IN_CIRCLE - 0.01), 2),
                  FIT_SEGMENTS_IN_CIRCLE);

  for (int i = 0; i <= n_segments; i++)
    {
      double angle = start + sweep * i / n_segments;

      fit_points_add (points,
                      fit_transform_point (frame, (FitVector){ cos (angle), sin (angle), 0 }));
    }
}

void
fit_points_reverse (GArray *points, guint first)
{
  for (guint a = first, end = points->len; a + 1 < end; a++, end--)
    {
      FitVector kept = FIT_POINT_AT (points, a);

      FIT_POINT_AT (points, a) = FIT_POINT_AT (points, end - 1);
      FIT_POINT_AT (points, end - 1) = kept;
    }
}

guint
fit_points_find_nearest (const GArray *points, FitVector target)
{
  double least = INFINITY;
  guint nearest = 0;

  for (guint i = 0; i < points->len; i++)
    {
      double distance = fit_vector_distance (FIT_POINT_AT (points, i), target);

      if (distance < least)
        {
          least = distance;
          nearest = i;
        }
    }
  return nearest;
}
