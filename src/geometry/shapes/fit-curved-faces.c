/* Approximates the faces of an advanced B-rep. A flat one follows its edges, a B-spline surface is
 * sampled, and any other is a patch stretched between its edges. */

#include "geometry/shapes/fit-shape-private.h"

#define N_SIDES 4
#define MAX_PATCH_SAMPLES 33

typedef struct
{
  GArray *points;  /* FitVector; each edge has both its ends */
  GArray *corners; /* guint: where each edge starts */
} Rim;

static void
rim_clear (gpointer data)
{
  g_array_unref (((Rim *) data)->points);
  g_array_unref (((Rim *) data)->corners);
}

/* Of Rim, the outer one first. */
static GArray *
read_rims (FitShapeReader *self, const FitStepRecord *face)
{
  const FitStepValue *bounds = fit_shape_get_list (self, face, "Bounds");
  GArray *rims = g_array_new (FALSE, FALSE, sizeof (Rim));

  g_array_set_clear_func (rims, rim_clear);
  for (guint i = 0; i < bounds->n_items && !self->is_broken; i++)
    {
      g_autoptr (FitStepRecord) bound = fit_shape_as_record (self, &bounds->items[i]);
      g_autoptr (FitStepRecord) loop = fit_shape_follow (self, bound, "Bound");
      g_autoptr (GArray) edges = fit_records_list_ids (self->records, loop, "EdgeList");
      Rim rim;

      if (edges->len == 0)
        continue;
      rim = (Rim){ fit_points_new (), g_array_new (FALSE, FALSE, sizeof (guint)) };
      for (guint j = 0; j < edges->len && !self->is_broken; j++)
        {
          g_autoptr (FitStepRecord) edge = fit_shape_get (self, FIT_ID_AT (edges, j));

          g_array_append_val (rim.corners, rim.points->len);
          fit_shape_trace_edge (self, edge, rim.points);
        }
      g_array_insert_val (rims, fit_shape_is_a (self, bound, "IfcFaceOuterBound") ? 0 : rims->len,
                          rim);
    }
  return rims;
}

/* Evenly along its length. */
static GArray *
resample (const GArray *path, guint n_samples)
{
  GArray *samples = fit_points_new ();
  double length = 0, passed = 0;
  guint at = 0;

  for (guint i = 1; i < path->len; i++)
    length += fit_vector_distance (FIT_POINT_AT (path, i - 1), FIT_POINT_AT (path, i));
  for (guint i = 0; i < n_samples; i++)
    {
      double wanted = length * i / (n_samples - 1);
      double step = 0;

      while (at + 1 < path->len &&
             passed + (step = fit_vector_distance (FIT_POINT_AT (path, at),
                                                   FIT_POINT_AT (path, at + 1))) <
                 wanted)
        {
          passed += step;
          at++;
        }
      fit_points_add (samples, fit_vector_mix (FIT_POINT_AT (path, at),
                                               FIT_POINT_AT (path, MIN (at + 1, path->len - 1)),
                                               step > 0 ? (wanted - passed) / step : 0));
    }
  return samples;
}

/* From -1 where the rim doubles back, to 1 where it runs straight on. */
static double
measure_straightness (const Rim *rim, guint corner)
{
  const GArray *points = rim->points;
  guint start = g_array_index (rim->corners, guint, corner);
  guint end = (start > 0 ? start : points->len) - 1;
  FitVector in = fit_vector_subtract (FIT_POINT_AT (points, end),
                                      FIT_POINT_AT (points, (end + points->len - 1) % points->len));
  FitVector out = fit_vector_subtract (FIT_POINT_AT (points, (start + 1) % points->len),
                                       FIT_POINT_AT (points, start));

  return fit_vector_dot (fit_vector_normalize (in, FIT_X_AXIS),
                         fit_vector_normalize (out, FIT_X_AXIS));
}

/* Keeps the four sharpest corners. */
static void
drop_blunt_corners (FitShapeReader *self, Rim *rim)
{
  while (rim->corners->len > N_SIDES && fit_shape_spend (self, rim->corners->len))
    {
      guint bluntest = 0;

      for (guint i = 1; i < rim->corners->len; i++)
        if (measure_straightness (rim, i) > measure_straightness (rim, bluntest))
          bluntest = i;
      g_array_remove_index (rim->corners, bluntest);
    }
}

/* A rim with fewer than four edges has sides that are only a point. */
static GArray *
cut_side (const Rim *rim, guint side)
{
  guint n_corners = rim->corners->len;
  guint first = g_array_index (rim->corners, guint, side < n_corners ? side : 0);
  guint end = side + 1 < n_corners ? g_array_index (rim->corners, guint, side + 1)
                                   : g_array_index (rim->corners, guint, 0) + rim->points->len;
  GArray *points = fit_points_new ();

  for (guint i = first; i < (side < n_corners ? end : first + 1); i++)
    fit_points_add (points, FIT_POINT_AT (rim->points, i % rim->points->len));
  return points;
}

/* A Coons patch. @n_columns gets the length of its rows. */
static GArray *
stretch_patch (const Rim *rim, guint *n_columns)
{
  g_autoptr (GPtrArray) sides = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  GArray *grid = fit_points_new ();
  const FitVector *even[N_SIDES];
  guint counts[2] = { 2, 2 };

  for (guint i = 0; i < N_SIDES; i++)
    {
      GArray *side = cut_side (rim, i);

      counts[i % 2] = MAX (counts[i % 2], MIN (side->len, MAX_PATCH_SAMPLES));
      g_ptr_array_add (sides, side);
    }
  for (guint i = 0; i < N_SIDES; i++)
    {
      GArray *samples = resample (sides->pdata[i], counts[i % 2]);

      g_ptr_array_add (sides, samples);
      if (i >= 2)
        fit_points_reverse (samples, 0);
      even[i] = (const FitVector *) samples->data;
    }
  for (guint row = 0; row < counts[1]; row++)
    for (guint column = 0; column < counts[0]; column++)
      {
        double u = (double) column / (counts[0] - 1), v = (double) row / (counts[1] - 1);
        FitVector ruled = fit_vector_add (fit_vector_mix (even[0][column], even[2][column], v),
                                          fit_vector_mix (even[3][row], even[1][row], u));
        FitVector flat = fit_vector_mix (fit_vector_mix (even[0][0], even[0][counts[0] - 1], u),
                                         fit_vector_mix (even[2][0], even[2][counts[0] - 1], u), v);

        fit_points_add (grid, fit_vector_subtract (ruled, flat));
      }
  *n_columns = counts[0];
  return grid;
}

/* Turns @points into distance from the axis, way round it and height. The way round is a length on
 * the @radius that this gives. It gives 0, and changes nothing, unless the rim keeps off the axis
 * and comes back the way that it went. */
static double
unroll (const FitTransform *axis, GArray *points)
{
  g_autoptr (GArray) flat = fit_points_new ();
  double least = INFINITY, radius = 0, angle = 0;

  for (guint i = 0; i < points->len; i++)
    {
      FitVector local = fit_transform_point_back (axis, FIT_POINT_AT (points, i));

      angle += remainder (atan2 (local.y, local.x) - angle, 2 * G_PI);
      least = fmin (least, hypot (local.x, local.y));
      radius = fmax (radius, hypot (local.x, local.y));
      fit_points_add (flat, (FitVector){ hypot (local.x, local.y), angle, local.z });
    }
  if (!(least > 1e-3 * radius) || fabs (angle - FIT_POINT_AT (flat, 0).y) > G_PI)
    return 0;
  for (guint i = 0; i < points->len; i++)
    {
      FIT_POINT_AT (points, i) = FIT_POINT_AT (flat, i);
      FIT_POINT_AT (points, i).y *= radius;
    }
  return radius;
}

static void
roll_up (const FitTransform *axis, double radius, GArray *points)
{
  for (guint i = 0; i < points->len; i++)
    {
      FitVector flat = FIT_POINT_AT (points, i);

      FIT_POINT_AT (points, i) =
          fit_transform_point (axis, (FitVector){ flat.x * cos (flat.y / radius),
                                                  flat.x * sin (flat.y / radius), flat.z });
    }
}

/* A surface that is round about an axis is stretched in coordinates that follow it. */
static void
add_patch (FitShapeReader *self, const FitStepRecord *surface, Rim *rim, FitMesh *mesh)
{
  FitTransform place = fit_shape_get_axes (self, surface, "Position");
  FitTransform inner = fit_shape_get_axes (self, surface, "AxisPosition");
  FitTransform axis = fit_transform_combine (&place, &inner);
  gboolean is_round = fit_shape_is_a (self, surface, "IfcElementarySurface") ||
                      fit_shape_is_a (self, surface, "IfcSurfaceOfRevolution");
  g_autoptr (GArray) grid = NULL;
  double radius;
  guint n_columns;

  drop_blunt_corners (self, rim);
  if (self->is_broken)
    return;
  radius = is_round ? unroll (&axis, rim->points) : 0;
  grid = stretch_patch (rim, &n_columns);
  if (radius > 0)
    roll_up (&axis, radius, grid);
  if (fit_shape_spend (self, (guint64) grid->len * 6))
    fit_mesh_add_grid (mesh, grid, n_columns);
}

static void
add_flat (const Rim *rims, guint n_rims, FitMesh *mesh)
{
  for (guint i = 0; i < n_rims; i++)
    fit_mesh_add_loop (mesh, rims[i].points);
  fit_mesh_end_face (mesh);
}

/* A tube without a seam has a rim at each end. */
static void
add_band (FitShapeReader *self, const Rim *from, const Rim *to, FitMesh *mesh)
{
  const guint n = FIT_SEGMENTS_IN_CIRCLE;
  g_autoptr (GArray) grid = resample (from->points, n + 1);
  g_autoptr (GArray) other = resample (to->points, n + 1);
  guint start = fit_points_find_nearest (other, FIT_POINT_AT (grid, 0));
  FitVector quarter = FIT_POINT_AT (grid, n / 4);
  gboolean runs_along =
      fit_vector_distance (quarter, FIT_POINT_AT (other, (start + n / 4) % n)) <=
      fit_vector_distance (quarter, FIT_POINT_AT (other, (start + n - n / 4) % n));

  for (guint i = 0; i <= n; i++)
    fit_points_add (grid, FIT_POINT_AT (other, (start + (runs_along ? i : n - i)) % n));
  if (fit_shape_spend (self, (guint64) n * 6))
    fit_mesh_add_grid (mesh, grid, n + 1);
}

void
fit_shape_add_advanced_face (FitShapeReader *self, const FitStepRecord *face, FitMesh *mesh)
{
  g_autoptr (GArray) rims = read_rims (self, face);
  g_autoptr (FitStepRecord) surface = fit_shape_follow_if_set (self, face, "FaceSurface");
  Rim *first = (Rim *) rims->data;

  mesh->is_approximate = TRUE;
  if (fit_shape_is_a (self, surface, "IfcBSplineSurface"))
    {
      g_autoptr (GArray) all = fit_points_new ();

      for (guint i = 0; i < rims->len; i++)
        g_array_append_vals (all, first[i].points->data, first[i].points->len);
      fit_shape_add_spline_surface (self, surface, all, mesh);
    }
  else if (self->is_broken || rims->len == 0)
    return;
  else if (surface == NULL || fit_shape_is_a (self, surface, "IfcPlane"))
    add_flat (first, rims->len, mesh);
  else if (rims->len > 1 && first->corners->len < N_SIDES)
    add_band (self, first, first + 1, mesh);
  else if (first->corners->len == 1)
    add_flat (first, 1, mesh);
  else
    add_patch (self, surface, first, mesh);
}
