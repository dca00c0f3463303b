#include "geometry/shapes/fit-contour.h"

#include <stdlib.h>

/* In metres. */
#define FLAT 1e-4
#define CLEARANCE 0.01
/* Joining takes quadratic time. A cut with more segments gives the box around them. */
#define MAX_SEGMENTS 4000
#define N_TRIAL_LINES 9

static double
measure_gap (FitVector a, FitVector b)
{
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

/* The z of each holds how far it lies along the cut. */
static int
compare_along (gconstpointer a, gconstpointer b)
{
  return (((const FitVector *) a)->z > ((const FitVector *) b)->z) -
         (((const FitVector *) a)->z < ((const FitVector *) b)->z);
}

static void
sort_along (GArray *points, guint first, FitVector direction)
{
  for (guint i = first; i < points->len; i++)
    FIT_POINT_AT (points, i).z = fit_vector_dot (direction, FIT_POINT_AT (points, i));
  if (points->len > first)
    qsort (&FIT_POINT_AT (points, first), points->len - first, sizeof (FitVector), compare_along);
}

/* Appends each point where @loops pass @level on @axis. */
static void
add_crossings (const FitMesh *mesh, FitSpan loops, FitVector axis, double level, GArray *points)
{
  for (guint loop = loops.first; loop < loops.end; loop++)
    {
      FitSpan span = fit_mesh_get_points (mesh, loop);

      for (guint i = span.first; i < span.end; i++)
        {
          FitVector a = FIT_POINT_AT (mesh->points, i);
          FitVector b = FIT_POINT_AT (mesh->points, fit_span_next (span, i));
          double from = fit_vector_dot (a, axis), to = fit_vector_dot (b, axis);

          if ((from > level) != (to > level))
            fit_points_add (points, fit_vector_mix (a, b, (level - from) / (to - from)));
        }
    }
}

/* Appends two points for each stretch of the face that lies in the plane. */
static void
cut_face (const FitMesh *solid, guint face, double height, GArray *ends)
{
  guint first = ends->len;

  add_crossings (solid, fit_mesh_get_loops (solid, face), FIT_Z_AXIS, height, ends);
  if (ends->len - first > 2)
    sort_along (ends, first, fit_vector_cross (fit_mesh_get_normal (solid, face), FIT_Z_AXIS));
}

/* Removes the segment that has the end at @index, and gives its other end. */
static FitVector
take_segment (GArray *ends, guint index)
{
  FitVector other = FIT_POINT_AT (ends, index ^ 1);

  g_array_remove_index_fast (ends, index | 1);
  g_array_remove_index_fast (ends, index & ~1U);
  return other;
}

/* Each segment goes on to the nearest, since the faces of real solids do not always meet. */
static void
join_loop (GArray *ends, double height, FitMesh *contour)
{
  FitVector start = FIT_POINT_AT (ends, 0);
  FitVector at = take_segment (ends, 0);

  fit_mesh_add_point (contour, (FitVector){ start.x, start.y, height });
  for (;;)
    {
      double least = measure_gap (at, start) - FLAT * FLAT;
      guint nearest = G_MAXUINT;

      fit_mesh_add_point (contour, (FitVector){ at.x, at.y, height });
      for (guint i = 0; i < ends->len && least > 0; i++)
        if (measure_gap (at, FIT_POINT_AT (ends, i)) < least)
          {
            least = measure_gap (at, FIT_POINT_AT (ends, i));
            nearest = i;
          }
      if (nearest == G_MAXUINT)
        break;
      at = take_segment (ends, nearest);
    }
  fit_mesh_end_loop (contour);
}

FitMesh *
fit_contour_cut (const FitMesh *solid, double height)
{
  const FitBounds *box = &solid->bounds;
  g_autoptr (GArray) ends = fit_points_new ();
  g_autoptr (FitMesh) contour = NULL;

  if (box->high.z - box->low.z < FLAT)
    return fit_mesh_new_transformed (solid, &FIT_IDENTITY);
  if (!(height > box->low.z + CLEARANCE && height < box->high.z - CLEARANCE))
    height = (box->low.z + box->high.z) / 2;
  for (guint face = 0; face < solid->face_ends->len; face++)
    cut_face (solid, face, height, ends);
  contour = fit_mesh_new ();
  if (ends->len > 2 * MAX_SEGMENTS)
    fit_mesh_add_face (
        contour,
        (FitVector[]){ fit_bounds_get_corner (box, 0), fit_bounds_get_corner (box, 1),
                       fit_bounds_get_corner (box, 3), fit_bounds_get_corner (box, 2) },
        4);
  else
    while (ends->len > 0)
      join_loop (ends, height, contour);
  fit_mesh_end_face (contour);
  return fit_mesh_is_empty (contour) ? NULL : g_steal_pointer (&contour);
}

/* Where the outline crosses the line at @y, from west to east. */
static GArray *
list_crossings (const FitMesh *self, double y)
{
  GArray *crossings = fit_points_new ();

  add_crossings (self, (FitSpan){ 0, self->loop_ends->len }, FIT_Y_AXIS, y, crossings);
  sort_along (crossings, 0, FIT_X_AXIS);
  return crossings;
}

gboolean
fit_contour_contains (const FitMesh *self, FitVector point)
{
  g_autoptr (GArray) crossings = list_crossings (self, point.y);
  guint n_to_the_west = 0;

  while (n_to_the_west < crossings->len && FIT_POINT_AT (crossings, n_to_the_west).x < point.x)
    n_to_the_west++;
  return n_to_the_west % 2 == 1;
}

double
fit_contour_measure_distance (const FitMesh *self, FitVector point)
{
  double least = INFINITY;

  for (guint loop = 0; loop < self->loop_ends->len; loop++)
    {
      FitSpan span = fit_mesh_get_points (self, loop);

      for (guint i = span.first; i < span.end; i++)
        {
          FitVector a = FIT_POINT_AT (self->points, i);
          FitVector b = FIT_POINT_AT (self->points, fit_span_next (span, i));
          double length = measure_gap (a, b);
          double share =
              length > 0 ? ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) / length
                         : 0;

          least = fmin (least, measure_gap (point, fit_vector_mix (a, b, CLAMP (share, 0, 1))));
        }
    }
  return sqrt (least);
}

gboolean
fit_contour_is_within (const FitMesh *self, FitVector point, double reach)
{
  const FitBounds *box = &self->bounds;

  return point.x >= box->low.x - reach && point.x <= box->high.x + reach &&
         point.y >= box->low.y - reach && point.y <= box->high.y + reach &&
         (fit_contour_contains (self, point) ||
          fit_contour_measure_distance (self, point) <= reach);
}

FitVector
fit_contour_find_middle (const FitMesh *self, double *width)
{
  FitVector centre = fit_bounds_get_centre (&self->bounds);
  FitVector best = centre;
  double most = 0;

  *width = 0;
  for (int line = 1; line <= N_TRIAL_LINES; line++)
    {
      double y =
          fit_vector_mix (self->bounds.low, self->bounds.high, line / (N_TRIAL_LINES + 1.0)).y;
      g_autoptr (GArray) crossings = list_crossings (self, y);

      for (guint i = 0; i + 1 < MIN (crossings->len, 32); i += 2)
        {
          double west = FIT_POINT_AT (crossings, i).x, east = FIT_POINT_AT (crossings, i + 1).x;
          FitVector middle = { (west + east) / 2, y, centre.z };
          /* Among equals, the one nearest the centre. */
          double merit = sqrt (east - west) * fit_contour_measure_distance (self, middle) *
                         (1 - 0.01 * abs (2 * line - N_TRIAL_LINES - 1));

          if (merit > most)
            {
              most = merit;
              best = middle;
              *width = east - west;
            }
        }
    }
  return best;
}
