#include "geometry/drawing/fit-figure.h"

#include <stdlib.h>

#include "geometry/drawing/fit-depth-buffer.h"

/* Faces that meet at less than 35° are parts of one curved surface. */
#define SMOOTH 0.82
/* Where one is far larger than the other, that takes less than 15°. */
#define VERY_SMOOTH 0.966
#define FAR_LARGER 6
#define MAX_FACES_AT_POINT 64
/* Points are the same if they agree to this share of the shape's size. */
#define WELD_STEPS 100000
#define TRIAL_SIZE 72
#define USUAL_TURN (32 * G_PI / 180)
#define USUAL_TILT (28 * G_PI / 180)
/* These two are on the scale of a FitFront. */
#define FOR_DETAIL 0.4
#define CLEAR_LEAD 0.2

struct FitFigure
{
  FitMesh *mesh;
  FitNormal *normals; /* one for each point */
  FitEye best_eye;
};

typedef struct
{
  guint64 cell;
  guint point;
  guint face;
} Weld;

static int
compare_welds (const void *first, const void *second)
{
  const Weld *a = first;
  const Weld *b = second;

  return (a->cell > b->cell) - (a->cell < b->cell);
}

/* Each point of the mesh, with those in the same place together. */
static Weld *
weld_points (const FitMesh *mesh)
{
  Weld *welds = g_new (Weld, mesh->points->len);
  double scale = WELD_STEPS / fit_vector_distance (mesh->bounds.low, mesh->bounds.high);

  for (guint face = 0; face < mesh->face_ends->len; face++)
    {
      FitSpan loops = fit_mesh_get_loops (mesh, face);
      guint end = fit_mesh_get_points (mesh, loops.end - 1).end;

      for (guint i = fit_mesh_get_points (mesh, loops.first).first; i < end; i++)
        {
          FitVector at = fit_vector_scale (
              fit_vector_subtract (FIT_POINT_AT (mesh->points, i), mesh->bounds.low), scale);

          welds[i] = (Weld){ (guint64) lround (at.x) << 40 | (guint64) lround (at.y) << 20 |
                                 (guint64) lround (at.z),
                             i, face };
        }
    }
  qsort (welds, mesh->points->len, sizeof *welds, compare_welds);
  return welds;
}

/* Larger faces count for more, so that a flat one stays flat beside its rounded edge. */
static FitNormal
blend_normals (const FitVector *of_faces, guint face, const Weld *together, guint n_together)
{
  FitVector own = fit_vector_normalize (fit_vector_scale (of_faces[face], 1e9), FIT_Z_AXIS);
  double own_area = fit_vector_length (of_faces[face]);
  FitVector sum = { 0 };

  for (guint i = 0; n_together <= MAX_FACES_AT_POINT && i < n_together; i++)
    {
      FitVector other = of_faces[together[i].face];
      double agreement = fit_vector_dot (own, other);
      double area = fit_vector_length (other);
      gboolean is_alike = area < FAR_LARGER * own_area && own_area < FAR_LARGER * area;

      if (fabs (agreement) > (is_alike ? SMOOTH : VERY_SMOOTH) * area)
        sum = fit_vector_advance (sum, other, copysign (1e9, agreement));
    }
  sum = fit_vector_normalize (sum, own);
  return (FitNormal){ (float) sum.x, (float) sum.y, (float) sum.z };
}

static FitNormal *
find_normals (const FitMesh *mesh)
{
  g_autofree FitVector *of_faces = g_new (FitVector, mesh->face_ends->len);
  g_autofree Weld *welds = weld_points (mesh);
  FitNormal *normals = g_new (FitNormal, mesh->points->len);

  for (guint face = 0; face < mesh->face_ends->len; face++)
    of_faces[face] = fit_mesh_get_normal (mesh, face);
  for (guint first = 0, end = 0; first < mesh->points->len; first = end)
    {
      while (end < mesh->points->len && welds[end].cell == welds[first].cell)
        end++;
      for (guint i = first; i < end; i++)
        normals[welds[i].point] =
            blend_normals (of_faces, welds[i].face, welds + first, end - first);
    }
  return normals;
}

FitTransform
fit_eye_get_axes (FitEye eye)
{
  FitVector to_eye = { sin (eye.turn) * cos (eye.tilt), -cos (eye.turn) * cos (eye.tilt),
                       sin (eye.tilt) };

  return fit_transform_from_axes ((FitVector){ 0 }, to_eye,
                                  (FitVector){ cos (eye.turn), sin (eye.turn), 0 });
}

/* Edges and curves count, since a back is a flat face that meets a wall or a ceiling. */
static double
rate_eye (const FitFigure *self, FitEye eye)
{
  FitTransform axes = fit_eye_get_axes (eye);
  g_autofree FitDepthBuffer *buffer =
      fit_depth_buffer_new (self->mesh, self->normals, &axes, TRIAL_SIZE, TRIAL_SIZE, 1);
  double detail = 0;

  for (int y = 0; y < TRIAL_SIZE; y++)
    for (int x = 0; x < TRIAL_SIZE; x++)
      {
        const FitSample *sample = fit_depth_buffer_get (buffer, x, y);
        FitVector normal = fit_transform_direction (
            &axes, (FitVector){ sample->normal.x, sample->normal.y, sample->normal.z });

        if (isinf (sample->nearness))
          continue;
        if (fit_depth_buffer_is_edge (buffer, x, y))
          detail += 1;
        else if (fmax (fabs (normal.x), fmax (fabs (normal.y), fabs (normal.z))) < 0.999)
          detail += 0.4;
        else if (fabs (normal.z) > 0.5)
          detail += 0.2;
      }
  return detail;
}

static FitEye
choose_eye (const FitFigure *self, const FitFront *front)
{
  FitEye eyes[FIT_N_SIDES];
  double details[FIT_N_SIDES], most_detail = 1, most = -INFINITY;
  int best = 0;

  for (int side = 0; side < FIT_N_SIDES; side++)
    {
      /* What stands in a corner has two fronts, and the eye goes between them. */
      gboolean is_leftwards = front->sides[(side + 3) % FIT_N_SIDES] >
                              front->sides[(side + 1) % FIT_N_SIDES] + CLEAR_LEAD;

      eyes[side] = (FitEye){ front->skew + side * G_PI_2 + (is_leftwards ? -1 : 1) * USUAL_TURN,
                             front->faces_down ? -USUAL_TILT : USUAL_TILT };
      details[side] = rate_eye (self, eyes[side]);
      most_detail = fmax (most_detail, details[side]);
    }
  for (int side = 0; side < FIT_N_SIDES; side++)
    {
      double merit = front->sides[side] + FOR_DETAIL * details[side] / most_detail;

      /* Among equals, the usual front. */
      if (merit > most + 0.01)
        {
          most = merit;
          best = side;
        }
    }
  return eyes[best];
}

FitFigure *
fit_figure_new (FitMesh *mesh, const FitFrontClues *clues)
{
  FitFigure *self = g_atomic_rc_box_new (FitFigure);
  FitFront front =
      fit_front_find (mesh, clues != NULL ? clues : &(FitFrontClues){ .own_z = FIT_Z_AXIS });

  self->mesh = fit_mesh_ref (mesh);
  self->normals = find_normals (mesh);
  self->best_eye = choose_eye (self, &front);
  return self;
}

FitFigure *
fit_figure_ref (FitFigure *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_figure (gpointer data)
{
  FitFigure *self = data;

  fit_mesh_unref (self->mesh);
  g_free (self->normals);
}

void
fit_figure_unref (FitFigure *self)
{
  g_atomic_rc_box_release_full (self, clear_figure);
}

const FitMesh *
fit_figure_get_mesh (const FitFigure *self)
{
  return self->mesh;
}

FitEye
fit_figure_get_best_eye (const FitFigure *self)
{
  return self->best_eye;
}

/* From 0 for the darkest line to 1 for the brightest face. The light is above the eye's left. */
static float
shade (const FitDepthBuffer *buffer, int x, int y, gboolean is_edge)
{
  const FitSample *sample = fit_depth_buffer_get (buffer, x, y);
  float facing = -0.42F * sample->normal.x + 0.66F * sample->normal.y + 0.62F * sample->normal.z;
  /* What is further away is dimmer, which tells the floor of a basin from its rim. */
  float nearness = fmaxf (fminf (sample->nearness / (float) buffer->width, 0.5F), -0.5F);
  float light = 0.64F + 0.36F * facing + 0.14F * nearness;

  return CLAMP (light, 0.42F, 1) * (is_edge ? 0.3F : 1);
}

/* The mean of a square of samples, premultiplied as Cairo wants it. */
static guint32
resolve_pixel (const FitDepthBuffer *buffer, int left, int top, int side)
{
  static const float dark[] = { 34, 50, 74 }, bright[] = { 250, 252, 255 };
  float covered = 0, light = 0;
  guint32 pixel;

  for (int y = top; y < top + side; y++)
    for (int x = left; x < left + side; x++)
      {
        gboolean is_edge = fit_depth_buffer_is_edge (buffer, x, y);

        if (is_edge || !isinf (fit_depth_buffer_get (buffer, x, y)->nearness))
          {
            covered++;
            light += shade (buffer, x, y, is_edge);
          }
      }
  pixel = (guint32) lroundf (255 * covered / (float) (side * side));
  for (int i = 0; i < 3; i++)
    pixel = pixel << 8 |
            (guint32) ((dark[i] * covered + (bright[i] - dark[i]) * light) / (float) (side * side));
  return pixel;
}

cairo_surface_t *
fit_figure_render (const FitFigure *self, FitEye eye, int width, int height)
{
  /* A line is two samples wide, so a small picture gets finer ones. */
  int side = MAX (width, height) <= 64 ? 4 : MAX (width, height) <= 320 ? 3 : 2;
  FitTransform axes = fit_eye_get_axes (eye);
  g_autofree FitDepthBuffer *buffer = fit_depth_buffer_new (self->mesh, self->normals, &axes,
                                                            width * side, height * side, side + 1);
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  unsigned char *row = cairo_image_surface_get_data (surface);

  for (int y = 0; row != NULL && y < height; y++, row += cairo_image_surface_get_stride (surface))
    for (int x = 0; x < width; x++)
      ((guint32 *) row)[x] = resolve_pixel (buffer, x * side, y * side, side);
  cairo_surface_mark_dirty (surface);
  return surface;
}
