#include "geometry/shapes/fit-front.h"

/* In metres: a tap or a cistern rises this far, and more says no more. */
#define TELLING_RISE 0.25
/* As shares of the shape's length: the slices at its ends that are compared. */
#define THIN 0.03
#define THICK 0.33

/* What each clue counts. */
#define FOR_RISE 1.0
#define FOR_WIDTH 0.8
#define FOR_DROP 0.4
#define FOR_ORIGIN 0.15
#define FOR_LONG_SIDE 0.1
#define FOR_OWN_Z 0.5
#define FOR_FLANGE 0.5
#define FOR_CEILING 0.35
#define AGAINST_FLOOR 0.75

/* Some exporters turn the shape itself, and not its placement. Its upright faces then agree on
 * another angle, up to quarter turns. */
static double
find_skew (const FitMesh *mesh)
{
  double cosines = 0, sines = 0, all = 0;

  for (guint face = 0; face < mesh->face_ends->len; face++)
    {
      FitVector normal = fit_mesh_get_normal (mesh, face);
      double area = hypot (normal.x, normal.y), angle = 4 * atan2 (normal.y, normal.x);

      cosines += area * cos (angle);
      sines += area * sin (angle);
      all += area;
    }
  return hypot (cosines, sines) > 0.1 * all && fabs (atan2 (sines, cosines)) > 0.3
             ? atan2 (sines, cosines) / 4
             : 0;
}

/* The box, in @axes, around what lies beyond @level on their z. */
static FitBounds
measure_beyond (const FitMesh *mesh, const FitTransform *axes, double level)
{
  FitBounds box = FIT_NO_BOUNDS;

  for (guint loop = 0; loop < mesh->loop_ends->len; loop++)
    {
      FitSpan span = fit_mesh_get_points (mesh, loop);
      FitVector a = fit_transform_point_back (axes, FIT_POINT_AT (mesh->points, span.end - 1));

      for (guint i = span.first; i < span.end; i++)
        {
          FitVector b = fit_transform_point_back (axes, FIT_POINT_AT (mesh->points, i));

          if (b.z >= level)
            fit_bounds_include (&box, b);
          if ((a.z >= level) != (b.z >= level))
            fit_bounds_include (&box, fit_vector_mix (a, b, (level - a.z) / (b.z - a.z)));
          a = b;
        }
    }
  return box;
}

/* The shape as one sees it from one side, with x across, y up and z to the eye. */
typedef struct
{
  FitVector outwards;
  FitBounds whole, thin, thick;
} End;

static End
measure_end (const FitMesh *mesh, FitVector outwards, FitVector across)
{
  FitTransform axes = fit_transform_from_axes ((FitVector){ 0 }, outwards, across);
  FitBounds whole = measure_beyond (mesh, &axes, -INFINITY);
  double length = fit_bounds_get_size (&whole).z;

  return (End){ outwards, whole, measure_beyond (mesh, &axes, whole.high.z - THIN * length),
                measure_beyond (mesh, &axes, whole.high.z - THICK * length) };
}

static double
share (double part, double whole)
{
  return whole > 0 ? CLAMP (part / whole, -1, 1) : 0;
}

/* At the back are the taps or the cistern, the broad side that meets the wall, the drain, and often
 * the origin. */
static double
rate_fixture (const End *front, const End *back)
{
  FitVector size = fit_bounds_get_size (&front->whole);
  gboolean has_origin_behind = fabs (front->whole.low.z) < THIN * size.z &&
                               fabs (fit_bounds_get_centre (&front->whole).x) < THICK * size.x;

  return FOR_RISE * share (back->thick.high.y - front->thick.high.y, TELLING_RISE) +
         FOR_WIDTH *
             share (fit_bounds_get_size (&back->thin).x - fit_bounds_get_size (&front->thin).x,
                    size.x) +
         FOR_DROP * share (front->thick.low.y - back->thick.low.y, size.y) +
         FOR_ORIGIN * has_origin_behind + FOR_LONG_SIDE * share (size.x - size.z, size.x + size.z);
}

static double
measure_face (const End *end)
{
  return fit_bounds_get_size (&end->thin).x * fit_bounds_get_size (&end->thin).y;
}

/* Its face is large, and larger than the neck behind it. */
static double
rate_outlet (const End *front, const End *back)
{
  FitVector size = fit_bounds_get_size (&front->whole);
  double largest = fmax (size.x * size.y, size.z * fmax (size.x, size.y));

  return share (measure_face (front), largest) +
         FOR_FLANGE * share (measure_face (front) - measure_face (back), largest);
}

static double
rate (const End *front, const End *back, const FitFrontClues *clues)
{
  gboolean is_on_host =
      clues->own_z.z < 0.5 && fit_vector_dot (clues->own_z, front->outwards) > 0.7;

  return (clues->is_outlet ? rate_outlet : rate_fixture) (front, back) + FOR_OWN_Z * is_on_host;
}

static gboolean
faces_down (const FitMesh *mesh, const FitFrontClues *clues, const FitFront *front)
{
  FitVector across = { cos (front->skew), sin (front->skew), 0 };
  End top = measure_end (mesh, FIT_Z_AXIS, across);
  End bottom = measure_end (mesh, fit_vector_scale (FIT_Z_AXIS, -1), across);
  double rival = rate (&top, &bottom, clues) - AGAINST_FLOOR;

  for (int side = 0; side < FIT_N_SIDES; side++)
    rival = fmax (rival, front->sides[side]);
  return rate (&bottom, &top, clues) + FOR_CEILING > rival;
}

FitFront
fit_front_find (const FitMesh *mesh, const FitFrontClues *clues)
{
  FitFront front = { find_skew (mesh) };
  End ends[FIT_N_SIDES];

  for (int side = 0; side < FIT_N_SIDES; side++)
    {
      double turn = front.skew + side * G_PI_2;

      ends[side] = measure_end (mesh, (FitVector){ sin (turn), -cos (turn), 0 },
                                (FitVector){ cos (turn), sin (turn), 0 });
    }
  for (int side = 0; side < FIT_N_SIDES; side++)
    front.sides[side] = rate (&ends[side], &ends[(side + 2) % FIT_N_SIDES], clues);
  front.faces_down = clues->is_outlet && faces_down (mesh, clues, &front);
  return front;
}
