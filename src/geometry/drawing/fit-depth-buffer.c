#include "geometry/drawing/fit-depth-buffer.h"

/* The cosine of 25°. */
#define CREASE 0.906F
/* A step in depth that no curve would make from one sample to the next. */
#define STEP 3.0F
/* Faces that coincide must not show through each other. */
#define COINCIDENT 0.02F

/* Where an edge of a face crosses the middle of a row. */
typedef struct
{
  int row;
  float x;
  FitSample sample;
} Crossing;

static FitSample
mix_samples (const FitSample *a, const FitSample *b, float share)
{
  return (FitSample){ a->nearness + (b->nearness - a->nearness) * share,
                      { a->normal.x + (b->normal.x - a->normal.x) * share,
                        a->normal.y + (b->normal.y - a->normal.y) * share,
                        a->normal.z + (b->normal.z - a->normal.z) * share } };
}

static int
compare_crossings (const void *first, const void *second)
{
  const Crossing *a = first;
  const Crossing *b = second;

  return a->row != b->row ? a->row - b->row : (a->x > b->x) - (a->x < b->x);
}

static void
fill_span (FitDepthBuffer *self, const Crossing *from, const Crossing *to)
{
  FitSample *row = &self->samples[(gsize) from->row * self->width];
  int end = MIN ((int) ceilf (to->x - 0.5F), self->width);

  for (int x = MAX ((int) ceilf (from->x - 0.5F), 0); x < end; x++)
    {
      float share = ((float) x + 0.5F - from->x) / (to->x - from->x);

      if (from->sample.nearness + (to->sample.nearness - from->sample.nearness) * share >
          row[x].nearness + COINCIDENT)
        row[x] = mix_samples (&from->sample, &to->sample, share);
    }
}

/* A corner of a face, in samples. */
typedef struct
{
  float x, y;
  FitSample sample;
} Corner;

static void
cross_rows (const FitDepthBuffer *self, const Corner *a, const Corner *b, GArray *crossings)
{
  /* Always downwards, so that two faces agree on the edge that they share. */
  const Corner *top = a->y < b->y ? a : b;
  const Corner *bottom = top == a ? b : a;
  int end = MIN ((int) ceilf (bottom->y - 0.5F), self->height);

  for (int row = MAX ((int) ceilf (top->y - 0.5F), 0); row < end; row++)
    {
      float share = ((float) row + 0.5F - top->y) / (bottom->y - top->y);
      Crossing crossing = { row, top->x + (bottom->x - top->x) * share,
                            mix_samples (&top->sample, &bottom->sample, share) };

      g_array_append_val (crossings, crossing);
    }
}

/* By the even–odd rule, so that no face has to be cut into triangles. */
static void
fill_face (FitDepthBuffer *self, const FitMesh *mesh, guint face, const Corner *corners,
           GArray *crossings)
{
  FitSpan loops = fit_mesh_get_loops (mesh, face);

  g_array_set_size (crossings, 0);
  for (guint loop = loops.first; loop < loops.end; loop++)
    {
      FitSpan points = fit_mesh_get_points (mesh, loop);

      for (guint i = points.first; i < points.end; i++)
        cross_rows (self, &corners[i], &corners[fit_span_next (points, i)], crossings);
    }
  g_array_sort (crossings, compare_crossings);
  for (guint i = 0; i + 1 < crossings->len; i += 2)
    fill_span (self, &g_array_index (crossings, Crossing, i),
               &g_array_index (crossings, Crossing, i + 1));
}

static Corner *
project (const FitDepthBuffer *self, const FitMesh *mesh, const FitNormal *normals,
         FitTransform eye, int margin)
{
  Corner *corners = g_new (Corner, mesh->points->len);
  FitBounds seen = FIT_NO_BOUNDS;
  FitVector centre, size;
  double scale;

  eye.origin = fit_bounds_get_centre (&mesh->bounds);
  for (guint i = 0; i < mesh->points->len; i++)
    fit_bounds_include (&seen, fit_transform_point_back (&eye, FIT_POINT_AT (mesh->points, i)));
  centre = fit_bounds_get_centre (&seen);
  size = fit_bounds_get_size (&seen);
  scale = fmin (fmin ((self->width - 2 * margin) / size.x, (self->height - 2 * margin) / size.y),
                1e5 / fit_vector_length (size));
  for (guint i = 0; i < mesh->points->len; i++)
    {
      FitVector point = fit_vector_scale (
          fit_vector_subtract (fit_transform_point_back (&eye, FIT_POINT_AT (mesh->points, i)),
                               centre),
          scale);
      FitVector normal = { normals[i].x, normals[i].y, normals[i].z };

      corners[i] = (Corner){ (float) (self->width / 2.0 + point.x),
                             (float) (self->height / 2.0 - point.y),
                             { (float) point.z,
                               { (float) fit_vector_dot (normal, eye.x),
                                 (float) fit_vector_dot (normal, eye.y),
                                 (float) fit_vector_dot (normal, eye.z) } } };
    }
  return corners;
}

FitDepthBuffer *
fit_depth_buffer_new (const FitMesh *mesh, const FitNormal *normals, const FitTransform *eye,
                      int width, int height, int margin)
{
  gsize n_samples = (gsize) width * height;
  FitDepthBuffer *self = g_malloc0 (sizeof *self + n_samples * sizeof (FitSample));
  g_autoptr (GArray) crossings = g_array_new (FALSE, FALSE, sizeof (Crossing));
  g_autofree Corner *corners = NULL;

  self->width = width;
  self->height = height;
  for (gsize i = 0; i < n_samples; i++)
    self->samples[i].nearness = -INFINITY;
  corners = project (self, mesh, normals, *eye, margin);
  for (guint face = 0; face < mesh->face_ends->len; face++)
    fill_face (self, mesh, face, corners, crossings);
  for (gsize i = 0; i < n_samples; i++)
    {
      FitNormal *normal = &self->samples[i].normal;
      float length = sqrtf (normal->x * normal->x + normal->y * normal->y + normal->z * normal->z);
      float factor = length > 0 ? copysignf (1 / length, normal->z) : 0;

      *normal = (FitNormal){ normal->x * factor, normal->y * factor, normal->z * factor };
    }
  return self;
}

static gboolean
breaks_between (const FitSample *before, const FitSample *here, const FitSample *after)
{
  return !(fabsf (before->nearness + after->nearness - 2 * here->nearness) < STEP) ||
         fabsf (before->normal.x * after->normal.x + before->normal.y * after->normal.y +
                before->normal.z * after->normal.z) < CREASE;
}

gboolean
fit_depth_buffer_is_edge (const FitDepthBuffer *self, int x, int y)
{
  const FitSample *here = fit_depth_buffer_get (self, x, y);

  if (x == 0 || y == 0 || x + 1 == self->width || y + 1 == self->height)
    return FALSE;
  if (isinf (here->nearness))
    return !isinf (here[-1].nearness) || !isinf (here[1].nearness) ||
           !isinf (here[-self->width].nearness) || !isinf (here[self->width].nearness);
  return breaks_between (here - 1, here, here + 1) ||
         breaks_between (here - self->width, here, here + self->width);
}
