/* B-spline curves and surfaces, rational or not, sampled by de Boor's algorithm. */

#include "geometry/shapes/fit-shape-private.h"

#define MAX_DEGREE 25
#define SAMPLES_FOR_EACH_CONTROL_POINT 6
#define MAX_CURVE_SAMPLES 96
#define MAX_SURFACE_SAMPLES 32
#define SEARCH_SAMPLES 24

/* One direction of a spline. */
typedef struct
{
  guint degree;
  guint n_points;
  GArray *knots; /* double, degree + n_points + 1 of them */
} Basis;

/* The control points that count at one parameter, and by how much. */
typedef struct
{
  guint first;
  double shares[MAX_DEGREE + 1];
} Blend;

/* A curve is a surface whose second direction has one control point. */
typedef struct
{
  Basis u, v;
  GArray *points;  /* FitVector, with v running fastest */
  GArray *weights; /* double */
} Spline;

static void
spline_clear (Spline *self)
{
  g_clear_pointer (&self->u.knots, g_array_unref);
  g_clear_pointer (&self->v.knots, g_array_unref);
  g_array_unref (self->points);
  g_array_unref (self->weights);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Spline, spline_clear)

static Spline
spline_new (void)
{
  return (Spline){ .points = fit_points_new (),
                   .weights = g_array_new (FALSE, FALSE, sizeof (double)) };
}

static double
get_knot (const Basis *basis, guint index)
{
  return g_array_index (basis->knots, double, index);
}

/* Without knots, the spline is taken to be uniform and to reach its end points. */
static void
make_knots (Basis *basis)
{
  basis->knots = g_array_new (FALSE, FALSE, sizeof (double));
  for (guint i = 0; i <= basis->degree + basis->n_points; i++)
    {
      double knot = CLAMP (i, basis->degree, basis->n_points);

      g_array_append_val (basis->knots, knot);
    }
}

static void
read_basis (FitShapeReader *self, const FitStepRecord *record, const char *const names[3],
            guint n_points, Basis *basis)
{
  const FitStepValue *counts = fit_shape_find (self, record, names[1]);
  const FitStepValue *knots = fit_shape_find (self, record, names[2]);
  guint n_knots, count;

  fit_shape_as_index (self, fit_shape_find (self, record, names[0]), MAX_DEGREE, &basis->degree);
  basis->degree++;
  basis->n_points = n_points;
  n_knots = basis->degree + n_points + 1;
  self->is_broken |= n_points <= basis->degree;
  if (knots == NULL)
    {
      make_knots (basis);
      return;
    }
  basis->knots = g_array_new (FALSE, FALSE, sizeof (double));
  knots = fit_shape_as_list (self, knots);
  for (guint i = 0;
       i < knots->n_items && fit_shape_as_index (self, fit_step_value_get_item (counts, i),
                                                 n_knots - basis->knots->len, &count);
       i++)
    {
      double knot = fit_shape_as_number (self, &knots->items[i]);

      for (guint j = 0; j <= count; j++)
        g_array_append_val (basis->knots, knot);
    }
  self->is_broken |= basis->knots->len != n_knots;
}

/* @weights is NULL unless the spline is rational. */
static void
read_control_points (FitShapeReader *self, const FitStepValue *list, const FitStepValue *weights,
                     Spline *spline)
{
  g_autoptr (GArray) points = fit_shape_as_points (self, list);

  g_array_append_vals (spline->points, points->data, points->len);
  for (guint i = 0; i < points->len; i++)
    {
      double weight =
          weights != NULL ? fit_shape_as_number (self, fit_step_value_get_item (weights, i)) : 1;

      self->is_broken |= weight <= 0;
      g_array_append_val (spline->weights, weight);
    }
}

/* @share runs from 0 to 1 over the spline's range. */
static Blend
blend_at (const Basis *basis, double share)
{
  double low = get_knot (basis, basis->degree);
  double t = low + share * (get_knot (basis, basis->n_points) - low);
  guint span = basis->degree;
  Blend blend = { .shares = { 1 } };

  while (span + 1 < basis->n_points && t >= get_knot (basis, span + 1))
    span++;
  for (guint order = 1; order <= basis->degree; order++)
    {
      double carried = 0;

      for (guint i = 0; i < order; i++)
        {
          double left = t - get_knot (basis, span + 1 + i - order);
          double right = get_knot (basis, span + 1 + i) - t;
          double part = left + right > 0 ? blend.shares[i] / (left + right) : 0;

          blend.shares[i] = carried + right * part;
          carried = left * part;
        }
      blend.shares[order] = carried;
    }
  blend.first = span - basis->degree;
  return blend;
}

static FitVector
evaluate (const Spline *self, double u, double v)
{
  Blend along = blend_at (&self->u, u);
  Blend across = blend_at (&self->v, v);
  FitVector sum = { 0 };
  double all_weights = 0;

  for (guint i = 0; i <= self->u.degree; i++)
    for (guint j = 0; j <= self->v.degree; j++)
      {
        guint index = (along.first + i) * self->v.n_points + across.first + j;
        double weight =
            along.shares[i] * across.shares[j] * g_array_index (self->weights, double, index);

        sum = fit_vector_advance (sum, FIT_POINT_AT (self->points, index), weight);
        all_weights += weight;
      }
  return all_weights > 0
             ? fit_vector_scale (sum, 1 / all_weights)
             : FIT_POINT_AT (self->points, along.first * self->v.n_points + across.first);
}

static guint
count_samples (const Basis *basis, guint most)
{
  return basis->degree == 1 && basis->n_points == 2
             ? 2
             : MIN (basis->n_points * SAMPLES_FOR_EACH_CONTROL_POINT, most);
}

/* Appends rows along v, for the x and y of @range. */
static void
sample (FitShapeReader *self, const Spline *spline, const FitBounds *range, guint n_rows,
        guint n_columns, GArray *points)
{
  FitVector size = fit_bounds_get_size (range);
  guint64 steps_for_each = 1 + ((spline->u.degree + 1) * (spline->v.degree + 1) +
                                spline->u.n_points + spline->v.n_points) /
                                   32;

  for (guint i = 0; i < n_rows && fit_shape_spend (self, n_columns * steps_for_each); i++)
    for (guint j = 0; j < n_columns; j++)
      fit_points_add (points, evaluate (spline, range->low.x + size.x * i / (n_rows - 1),
                                        range->low.y + size.y * j / MAX (n_columns - 1, 1)));
}

static const FitBounds whole_range = { { 0, 0, 0 }, { 1, 1, 0 } };

void
fit_shape_trace_spline (FitShapeReader *self, const FitStepRecord *curve, GArray *points)
{
  g_auto (Spline) spline = spline_new ();

  read_control_points (self, fit_shape_find (self, curve, "ControlPointsList"),
                       fit_shape_find (self, curve, "WeightsData"), &spline);
  read_basis (self, curve, (const char *[]){ "Degree", "KnotMultiplicities", "Knots" },
              spline.points->len, &spline.u);
  spline.v.n_points = 1;
  make_knots (&spline.v);
  if (spline.u.degree == 1)
    g_array_append_vals (points, spline.points->data, spline.points->len);
  else
    sample (self, &spline, &whole_range, count_samples (&spline.u, MAX_CURVE_SAMPLES), 1, points);
}

static gboolean
is_closed (const GArray *grid, guint start, guint stride)
{
  FitVector first = FIT_POINT_AT (grid, start);

  return fit_vector_distance (first, FIT_POINT_AT (grid, start + SEARCH_SAMPLES * stride)) <
         1e-3 *
             fit_vector_distance (first, FIT_POINT_AT (grid, start + SEARCH_SAMPLES / 2 * stride));
}

/* A face may use only a part of its surface. This is the rectangle of parameters that its rim lies
 * in. */
static FitBounds
find_range (FitShapeReader *self, const Spline *spline, const GArray *rim)
{
  const guint side = SEARCH_SAMPLES + 1;
  g_autoptr (GArray) grid = fit_points_new ();
  FitBounds range = FIT_NO_BOUNDS;
  FitVector size;

  sample (self, spline, &whole_range, side, side, grid);
  if (!fit_shape_spend (self, (guint64) rim->len * 4) || rim->len == 0)
    return whole_range;
  for (guint i = 0; i < rim->len; i++)
    {
      div_t place = div ((int) fit_points_find_nearest (grid, FIT_POINT_AT (rim, i)), (int) side);

      fit_bounds_include (
          &range, fit_vector_scale ((FitVector){ place.quot, place.rem, 0 }, 1.0 / SEARCH_SAMPLES));
    }
  size = fit_bounds_get_size (&range);
  /* The two sides of a seam are the same points, and a pole has no edge at all. */
  if (size.x == 0 || (size.x > 0.9 && is_closed (grid, side / 2, side)))
    range.low.x = 0, range.high.x = 1;
  if (size.y == 0 || (size.y > 0.9 && is_closed (grid, side / 2 * side, 1)))
    range.low.y = 0, range.high.y = 1;
  return range;
}

void
fit_shape_add_spline_surface (FitShapeReader *self, const FitStepRecord *surface, const GArray *rim,
                              FitMesh *mesh)
{
  const FitStepValue *rows = fit_shape_get_list (self, surface, "ControlPointsList");
  const FitStepValue *weights = fit_shape_find (self, surface, "WeightsData");
  guint n_across = fit_shape_as_list (self, fit_step_value_get_item (rows, 0))->n_items;
  g_auto (Spline) spline = spline_new ();
  g_autoptr (GArray) grid = fit_points_new ();
  FitBounds range;
  guint n_columns;

  for (guint i = 0; i < rows->n_items; i++)
    {
      read_control_points (self, &rows->items[i], fit_step_value_get_item (weights, i), &spline);
      self->is_broken |= spline.points->len != (i + 1) * n_across;
    }
  read_basis (self, surface, (const char *[]){ "UDegree", "UMultiplicities", "UKnots" },
              rows->n_items, &spline.u);
  read_basis (self, surface, (const char *[]){ "VDegree", "VMultiplicities", "VKnots" }, n_across,
              &spline.v);
  if (self->is_broken)
    return;
  range = find_range (self, &spline, rim);
  n_columns = count_samples (&spline.v, MAX_SURFACE_SAMPLES);
  sample (self, &spline, &range, count_samples (&spline.u, MAX_SURFACE_SAMPLES), n_columns, grid);
  if (fit_shape_spend (self, (guint64) grid->len * 6))
    fit_mesh_add_grid (mesh, grid, n_columns);
}
