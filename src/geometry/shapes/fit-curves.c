/* Curves, and the edges that run along them, as chains of points. */

#include "geometry/shapes/fit-shape-private.h"

#define FULL_TURN (2 * G_PI)
#define ANGLE_TOLERANCE 1e-6

/* An end of a trimmed curve, which a file gives in one way or both. */
typedef struct
{
  gboolean has_point;
  FitVector point;
  double parameter;
} Trim;

/* Ends that coincide mean the whole way round. */
static double
find_sweep (double start, double end, gboolean is_forward)
{
  double sweep = fmod (is_forward ? end - start : start - end, FULL_TURN);

  if (sweep < 0)
    sweep += FULL_TURN;
  if (sweep < ANGLE_TOLERANCE)
    sweep = FULL_TURN;
  return is_forward ? sweep : -sweep;
}

static double
find_angle (const FitTransform *frame, FitVector point)
{
  FitVector local = fit_transform_point_back (frame, point);

  return atan2 (local.y * fit_vector_dot (frame->x, frame->x),
                local.x * fit_vector_dot (frame->y, frame->y));
}

static void
trace_arc_through (FitVector a, FitVector b, FitVector c, GArray *points)
{
  FitVector to_b = fit_vector_subtract (b, a);
  FitVector to_c = fit_vector_subtract (c, a);
  FitVector normal = fit_vector_cross (to_b, to_c);
  FitVector to_centre;
  FitTransform frame;

  if (fit_vector_length (normal) <= 1e-9 * fit_vector_dot (to_c, to_c))
    {
      g_array_append_vals (points, (FitVector[]){ a, b, c }, 3);
      return;
    }
  to_centre = fit_vector_scale (
      fit_vector_advance (
          fit_vector_scale (fit_vector_cross (normal, to_b), fit_vector_dot (to_c, to_c)),
          fit_vector_cross (to_c, normal), fit_vector_dot (to_b, to_b)),
      0.5 / fit_vector_dot (normal, normal));
  frame.origin = fit_vector_add (a, to_centre);
  frame.z = fit_vector_scale (normal, 1 / fit_vector_length (normal));
  frame.x = fit_vector_scale (to_centre, -1);
  frame.y = fit_vector_cross (frame.z, frame.x);
  fit_points_add_arc (points, &frame, 0, find_sweep (0, find_angle (&frame, c), TRUE));
}

static void
trace_indexed (FitShapeReader *self, const FitStepRecord *curve, GArray *points)
{
  g_autoptr (FitStepRecord) list = fit_shape_follow (self, curve, "Points");
  g_autoptr (GArray) corners = fit_shape_as_points (self, fit_shape_find (self, list, "CoordList"));
  const FitStepValue *segments = fit_shape_find (self, curve, "Segments");

  if (segments == NULL)
    {
      g_array_append_vals (points, corners->data, corners->len);
      return;
    }
  segments = fit_shape_as_list (self, segments);
  for (guint i = 0; i < segments->n_items && fit_shape_spend (self, FIT_SEGMENTS_IN_CIRCLE); i++)
    {
      g_autofree char *sort = fit_step_value_dup_name (&segments->items[i]);
      const FitStepValue *indices = fit_shape_as_list (self, &segments->items[i]);
      g_autoptr (GArray) run = fit_points_new ();
      guint index;

      for (guint j = 0; j < indices->n_items &&
                        fit_shape_as_index (self, &indices->items[j], corners->len, &index);
           j++)
        fit_points_add (run, FIT_POINT_AT (corners, index));
      if (g_strcmp0 (sort, "IFCARCINDEX") == 0 && run->len == 3)
        trace_arc_through (FIT_POINT_AT (run, 0), FIT_POINT_AT (run, 1), FIT_POINT_AT (run, 2),
                           points);
      else
        g_array_append_vals (points, run->data, run->len);
    }
}

static FitTransform
read_conic (FitShapeReader *self, const FitStepRecord *conic)
{
  FitTransform frame = fit_shape_get_axes (self, conic, "Position");
  gboolean is_circle = fit_shape_is_a (self, conic, "IfcCircle");

  frame.x = fit_vector_scale (
      frame.x, fit_shape_get_number (self, conic, is_circle ? "Radius" : "SemiAxis1"));
  frame.y = fit_vector_scale (
      frame.y, fit_shape_get_number (self, conic, is_circle ? "Radius" : "SemiAxis2"));
  fit_shape_spend (self, FIT_SEGMENTS_IN_CIRCLE);
  return frame;
}

static FitVector
find_on_line (FitShapeReader *self, const FitStepRecord *line, const Trim *trim)
{
  g_autoptr (FitStepRecord) vector = NULL;

  if (trim->has_point)
    return trim->point;
  vector = fit_shape_follow (self, line, "Dir");
  return fit_vector_advance (
      fit_shape_get_vector (self, line, "Pnt"),
      fit_vector_normalize (fit_shape_get_vector (self, vector, "Orientation"), FIT_X_AXIS),
      trim->parameter * fit_shape_get_number (self, vector, "Magnitude"));
}

/* Of a curve that has ends of its own. Without points to go by, all of it is taken. */
static gboolean
trace_stretch (FitShapeReader *self, const FitStepRecord *curve, const Trim *from, const Trim *to,
               gboolean is_forward, GArray *points)
{
  g_autoptr (GArray) whole = fit_points_new ();
  guint first, last;

  if (!fit_shape_trace_curve (self, curve, whole) || whole->len == 0)
    return FALSE;
  if (!is_forward)
    fit_points_reverse (whole, 0);
  first = fit_points_find_nearest (whole, from->point);
  last = fit_points_find_nearest (whole, to->point);
  if (!from->has_point || !to->has_point)
    g_array_append_vals (points, whole->data, whole->len);
  else
    {
      gboolean is_closed =
          fit_vector_distance (FIT_POINT_AT (whole, 0), FIT_POINT_AT (whole, whole->len - 1)) <
          1e-3 *
              fit_vector_distance (FIT_POINT_AT (whole, 0), FIT_POINT_AT (whole, whole->len / 2));

      fit_points_add (points, from->point);
      for (guint i = first + 1; i < (last <= first && is_closed ? last + whole->len : last); i++)
        fit_points_add (points, FIT_POINT_AT (whole, i % whole->len));
      fit_points_add (points, to->point);
    }
  return TRUE;
}

static gboolean
trace_between (FitShapeReader *self, const FitStepRecord *curve, const Trim *from, const Trim *to,
               gboolean is_forward, GArray *points)
{
  FitTransform frame;
  double start, end;

  if (fit_shape_is_a (self, curve, "IfcLine"))
    {
      fit_points_add (points, find_on_line (self, curve, from));
      fit_points_add (points, find_on_line (self, curve, to));
      return TRUE;
    }
  if (!fit_shape_is_a (self, curve, "IfcConic"))
    return trace_stretch (self, curve, from, to, is_forward, points);
  frame = read_conic (self, curve);
  start = from->has_point ? find_angle (&frame, from->point) : from->parameter * self->radians;
  end = to->has_point ? find_angle (&frame, to->point) : to->parameter * self->radians;
  fit_points_add_arc (points, &frame, start, find_sweep (start, end, is_forward));
  return TRUE;
}

/* A point wins over a parameter, whose unit exporters get wrong. */
static Trim
read_trim (FitShapeReader *self, const FitStepRecord *curve, const char *name)
{
  const FitStepValue *ways = fit_shape_get_list (self, curve, name);

  for (guint i = 0; i < ways->n_items; i++)
    if (fit_step_value_is (&ways->items[i], FIT_STEP_REFERENCE))
      return (Trim){ TRUE, fit_shape_as_vector (self, &ways->items[i]) };
  return (Trim){ .parameter = fit_shape_as_number (self, fit_step_value_get_item (ways, 0)) };
}

static gboolean
trace_trimmed (FitShapeReader *self, const FitStepRecord *curve, GArray *points)
{
  g_autoptr (FitStepRecord) basis = fit_shape_follow (self, curve, "BasisCurve");
  Trim from = read_trim (self, curve, "Trim1");
  Trim to = read_trim (self, curve, "Trim2");

  return trace_between (self, basis, &from, &to,
                        !fit_shape_is_false (self, curve, "SenseAgreement"), points);
}

static gboolean
trace_composite (FitShapeReader *self, const FitStepRecord *curve, GArray *points)
{
  const FitStepValue *segments = fit_shape_get_list (self, curve, "Segments");

  for (guint i = 0; i < segments->n_items; i++)
    {
      g_autoptr (FitStepRecord) segment = fit_shape_as_record (self, &segments->items[i]);
      g_autoptr (FitStepRecord) parent = fit_shape_follow (self, segment, "ParentCurve");
      guint first = points->len;

      if (!fit_shape_trace_curve (self, parent, points))
        return FALSE;
      if (fit_shape_is_false (self, segment, "SameSense"))
        fit_points_reverse (points, first);
    }
  return TRUE;
}

static gboolean
trace_by_sort (FitShapeReader *self, const FitStepRecord *curve, GArray *points)
{
  if (fit_shape_is_a (self, curve, "IfcTrimmedCurve"))
    return trace_trimmed (self, curve, points);
  if (fit_shape_is_a (self, curve, "IfcCompositeCurve"))
    return trace_composite (self, curve, points);

  if (fit_shape_is_a (self, curve, "IfcPolyline"))
    {
      g_autoptr (GArray) corners =
          fit_shape_as_points (self, fit_shape_find (self, curve, "Points"));

      g_array_append_vals (points, corners->data, corners->len);
    }
  else if (fit_shape_is_a (self, curve, "IfcConic"))
    {
      FitTransform frame = read_conic (self, curve);

      fit_points_add_arc (points, &frame, 0, FULL_TURN);
    }
  else if (fit_shape_is_a (self, curve, "IfcIndexedPolyCurve"))
    trace_indexed (self, curve, points);
  else if (fit_shape_is_a (self, curve, "IfcBSplineCurve"))
    fit_shape_trace_spline (self, curve, points);
  else
    return FALSE;
  return TRUE;
}

gboolean
fit_shape_trace_curve (FitShapeReader *self, const FitStepRecord *curve, GArray *points)
{
  gboolean is_known;

  if (!fit_shape_enter (self))
    return FALSE;
  is_known = trace_by_sort (self, curve, points);
  fit_shape_leave (self);
  return is_known;
}

static FitStepRecord *
find_curve_of_edge (FitShapeReader *self, const FitStepRecord *edge)
{
  g_autoptr (FitStepRecord) curve = fit_shape_is_a (self, edge, "IfcEdgeCurve")
                                        ? fit_shape_follow (self, edge, "EdgeGeometry")
                                        : NULL;

  if (fit_shape_is_a (self, curve, "IfcSurfaceCurve"))
    return fit_shape_follow (self, curve, "Curve3D");
  return g_steal_pointer (&curve);
}

void
fit_shape_trace_edge (FitShapeReader *self, const FitStepRecord *oriented, GArray *points)
{
  g_autoptr (FitStepRecord) edge = fit_shape_follow (self, oriented, "EdgeElement");
  g_autoptr (FitStepRecord) curve = find_curve_of_edge (self, edge);
  Trim from = { TRUE, fit_shape_get_vector (self, edge, "EdgeStart") };
  Trim to = { TRUE, fit_shape_get_vector (self, edge, "EdgeEnd") };
  guint first = points->len;

  if (curve == NULL || !trace_between (self, curve, &from, &to,
                                       !fit_shape_is_false (self, edge, "SameSense"), points))
    g_array_append_vals (points, (FitVector[]){ from.point, to.point }, 2);
  if (fit_shape_is_false (self, oriented, "Orientation"))
    fit_points_reverse (points, first);
}
