#include "support/test-shapes.h"

FitMesh *
read_items (const char *items, const char *records)
{
  g_autofree char *text = g_strdup_printf ("%s" TERMINAL (10, "T", AT ("<0,0,0>"), BODY ("%s")),
                                           records != NULL ? records : "", items);
  g_autoptr (FitDocument) document = open_nested ("IFC4", text);
  g_autoptr (FitShapeReader) reader = fit_shape_reader_new (document, NULL);

  return fit_shape_reader_read (reader, 10);
}

typedef struct
{
  double area;
  FitVector moment;
} Mass;

/* Newell's normal gives the area, and a fan of signed triangles the moment. */
static Mass
weigh_loop (const FitMesh *mesh, guint loop)
{
  FitSpan span = fit_mesh_get_points (mesh, loop);
  const FitVector *points = &FIT_POINT_AT (mesh->points, span.first);
  guint n = span.end - span.first;
  FitVector normal = { 0 };
  Mass mass = { 0 };

  for (guint i = 0; i < n; i++)
    normal = fit_vector_add (normal, fit_vector_cross (points[i], points[(i + 1) % n]));
  mass.area = fit_vector_length (normal) / 2;
  for (guint i = 1; i + 1 < n && mass.area > 0; i++)
    {
      FitVector twice = fit_vector_cross (fit_vector_subtract (points[i], points[0]),
                                          fit_vector_subtract (points[i + 1], points[0]));

      mass.moment = fit_vector_advance (
          mass.moment, fit_vector_add (points[0], fit_vector_add (points[i], points[i + 1])),
          fit_vector_dot (twice, normal) / (12 * mass.area));
    }
  return mass;
}

/* The first loop of each face is taken to be its outer one. */
static Mass
weigh (const FitMesh *mesh)
{
  Mass sum = { 0 };

  for (guint face = 0; face < mesh->face_ends->len; face++)
    {
      FitSpan loops = fit_mesh_get_loops (mesh, face);

      for (guint loop = loops.first; loop < loops.end; loop++)
        {
          Mass mass = weigh_loop (mesh, loop);
          double sign = loop == loops.first ? 1 : -1;

          sum = (Mass){ sum.area + sign * mass.area,
                        fit_vector_advance (sum.moment, mass.moment, sign) };
        }
    }
  return sum;
}

double
measure_area (const FitMesh *mesh)
{
  return weigh (mesh).area;
}

FitVector
measure_middle (const FitMesh *mesh)
{
  Mass mass = weigh (mesh);

  return fit_vector_scale (mass.moment, 1 / mass.area);
}

void
check_near_at (const char *file, int line, FitVector actual, FitVector expected, double slack)
{
  if (!(fit_vector_distance (actual, expected) <= slack))
    g_error ("%s:%d: (%g, %g, %g) should be (%g, %g, %g)", file, line, actual.x, actual.y, actual.z,
             expected.x, expected.y, expected.z);
}

void
check_box_at (const char *file, int line, FitBounds actual, FitBounds expected, double tolerance)
{
  double slack = tolerance * fit_vector_distance (expected.low, expected.high);

  check_near_at (file, line, actual.low, expected.low, slack);
  check_near_at (file, line, actual.high, expected.high, slack);
}

static void
test_shape (gconstpointer data)
{
  const ShapeCase *shape = data;
  g_autoptr (FitMesh) mesh = read_items (shape->items, shape->records);
  double tolerance = fmax (shape->tolerance, EXACT);

  g_assert_cmpint (mesh != NULL, ==, shape->area > 0);
  if (mesh == NULL)
    return;
  check_box_at (__FILE__, __LINE__, mesh->bounds, shape->box, tolerance);
  g_assert_cmpfloat_with_epsilon (measure_area (mesh), shape->area, tolerance * shape->area);
  g_assert_cmpint (mesh->is_approximate, ==, shape->is_approximate);
}

void
add_shape_cases (const char *path, const ShapeCase *cases, gsize n_cases)
{
  for (gsize i = 0; i < n_cases; i++)
    {
      g_autofree char *name = g_strconcat (path, "/", cases[i].name, NULL);

      g_test_add_data_func (name, &cases[i], test_shape);
    }
}
