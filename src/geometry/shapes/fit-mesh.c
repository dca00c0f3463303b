#include "geometry/shapes/fit-mesh.h"

FitMesh *
fit_mesh_new (void)
{
  FitMesh *self = g_atomic_rc_box_new0 (FitMesh);

  self->points = fit_points_new ();
  self->loop_ends = g_array_new (FALSE, FALSE, sizeof (guint));
  self->face_ends = g_array_new (FALSE, FALSE, sizeof (guint));
  self->bounds = FIT_NO_BOUNDS;
  return self;
}

FitMesh *
fit_mesh_ref (FitMesh *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_mesh (gpointer data)
{
  FitMesh *self = data;

  g_array_unref (self->points);
  g_array_unref (self->loop_ends);
  g_array_unref (self->face_ends);
}

void
fit_mesh_unref (FitMesh *self)
{
  g_atomic_rc_box_release_full (self, clear_mesh);
}

static guint
get_start (const GArray *ends, guint index)
{
  return index > 0 ? g_array_index (ends, guint, index - 1) : 0;
}

FitSpan
fit_mesh_get_loops (const FitMesh *self, guint face)
{
  return (FitSpan){ get_start (self->face_ends, face), get_start (self->face_ends, face + 1) };
}

FitSpan
fit_mesh_get_points (const FitMesh *self, guint loop)
{
  return (FitSpan){ get_start (self->loop_ends, loop), get_start (self->loop_ends, loop + 1) };
}

void
fit_mesh_add_point (FitMesh *self, FitVector point)
{
  fit_points_add (self->points, point);
}

void
fit_mesh_end_loop (FitMesh *self)
{
  guint first = get_start (self->loop_ends, self->loop_ends->len);

  if (self->points->len < first + 3)
    {
      g_array_set_size (self->points, first);
      return;
    }
  for (guint i = first; i < self->points->len; i++)
    fit_bounds_include (&self->bounds, FIT_POINT_AT (self->points, i));
  g_array_append_val (self->loop_ends, self->points->len);
}

void
fit_mesh_end_face (FitMesh *self)
{
  if (self->loop_ends->len > get_start (self->face_ends, self->face_ends->len))
    g_array_append_val (self->face_ends, self->loop_ends->len);
}

static void
add_loop (FitMesh *self, const FitVector *points, guint n_points)
{
  for (guint i = 0; i < n_points; i++)
    if (fit_vector_distance (points[i], points[(i + 1) % n_points]) != 0)
      fit_mesh_add_point (self, points[i]);
  fit_mesh_end_loop (self);
}

void
fit_mesh_add_loop (FitMesh *self, const GArray *points)
{
  add_loop (self, (const FitVector *) points->data, points->len);
}

void
fit_mesh_add_face (FitMesh *self, const FitVector *points, guint n_points)
{
  add_loop (self, points, n_points);
  fit_mesh_end_face (self);
}

void
fit_mesh_add_quad (FitMesh *self, FitVector a, FitVector b, FitVector c, FitVector d)
{
  FitVector normal = fit_vector_normalize (
      fit_vector_cross (fit_vector_subtract (c, a), fit_vector_subtract (d, b)), FIT_Z_AXIS);

  if (fabs (fit_vector_dot (normal, fit_vector_subtract (b, a))) <=
      1e-6 * fit_vector_distance (a, c))
    {
      fit_mesh_add_face (self, (FitVector[]){ a, b, c, d }, 4);
      return;
    }
  fit_mesh_add_face (self, (FitVector[]){ a, b, c }, 3);
  fit_mesh_add_face (self, (FitVector[]){ a, c, d }, 3);
}

void
fit_mesh_add_grid (FitMesh *self, const GArray *points, guint n_columns)
{
  for (guint i = 0; i + n_columns + 1 < points->len; i++)
    if ((i + 1) % n_columns != 0)
      fit_mesh_add_quad (self, FIT_POINT_AT (points, i), FIT_POINT_AT (points, i + 1),
                         FIT_POINT_AT (points, i + n_columns + 1),
                         FIT_POINT_AT (points, i + n_columns));
}

void
fit_mesh_add_box (FitMesh *self, const FitBounds *box, const FitTransform *transform)
{
  static const guint sides[6][4] = { { 0, 2, 3, 1 }, { 4, 5, 7, 6 }, { 0, 1, 5, 4 },
                                     { 2, 6, 7, 3 }, { 0, 4, 6, 2 }, { 1, 3, 7, 5 } };

  for (gsize side = 0; side < G_N_ELEMENTS (sides); side++)
    {
      for (gsize i = 0; i < G_N_ELEMENTS (sides[side]); i++)
        fit_mesh_add_point (
            self, fit_transform_point (transform, fit_bounds_get_corner (box, sides[side][i])));
      fit_mesh_end_loop (self);
      fit_mesh_end_face (self);
    }
}

void
fit_mesh_add_mesh (FitMesh *self, const FitMesh *other, const FitTransform *transform)
{
  self->is_approximate |= other->is_approximate;
  for (guint face = 0; face < other->face_ends->len; face++)
    {
      FitSpan loops = fit_mesh_get_loops (other, face);

      for (guint loop = loops.first; loop < loops.end; loop++)
        {
          FitSpan points = fit_mesh_get_points (other, loop);

          for (guint i = points.first; i < points.end; i++)
            fit_mesh_add_point (self,
                                fit_transform_point (transform, FIT_POINT_AT (other->points, i)));
          fit_mesh_end_loop (self);
        }
      fit_mesh_end_face (self);
    }
}

FitMesh *
fit_mesh_new_transformed (const FitMesh *other, const FitTransform *transform)
{
  FitMesh *self = fit_mesh_new ();

  fit_mesh_add_mesh (self, other, transform);
  return self;
}

gboolean
fit_mesh_is_empty (const FitMesh *self)
{
  return self->face_ends->len == 0;
}

FitVector
fit_mesh_get_normal (const FitMesh *self, guint face)
{
  FitSpan loops = fit_mesh_get_loops (self, face);
  FitVector largest = { 0 };

  for (guint loop = loops.first; loop < loops.end; loop++)
    {
      FitSpan points = fit_mesh_get_points (self, loop);
      FitVector apex = FIT_POINT_AT (self->points, points.first);
      FitVector sum = { 0 };

      for (guint i = points.first + 1; i + 1 < points.end; i++)
        sum = fit_vector_advance (
            sum,
            fit_vector_cross (fit_vector_subtract (FIT_POINT_AT (self->points, i), apex),
                              fit_vector_subtract (FIT_POINT_AT (self->points, i + 1), apex)),
            0.5);
      if (fit_vector_dot (sum, sum) > fit_vector_dot (largest, largest))
        largest = sum;
    }
  return largest;
}
