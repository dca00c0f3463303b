/* The side from which a picture starts, however the shape lies in its own axes. */

#include "geometry/drawing/fit-figure-source.h"
#include "support/test-shapes.h"

#define MAX_BOXES 3

/* Made of boxes, with its front to negative y unless it faces down or up. */
typedef struct
{
  const char *name;
  gboolean is_outlet;
  FitBounds boxes[MAX_BOXES];
  double upwards; /* -1 if it faces down, 1 if up */
} Product;

/* clang-format off */
static const Product products[] = {
  { "toilet-with-cistern", FALSE, { { { -0.2, -0.35, 0 }, { 0.2, 0.35, 0.4 } },
                                    { { -0.2, 0.15, 0.4 }, { 0.2, 0.35, 0.8 } } } },
  { "basin-with-taps", FALSE, { { { -0.3, -0.2, 0 }, { 0.3, 0.2, 0.15 } },
                                { { -0.1, 0.12, 0.15 }, { -0.06, 0.16, 0.25 } },
                                { { 0.06, 0.12, 0.15 }, { 0.1, 0.16, 0.25 } } } },
  { "wall-hung-pan", FALSE, { { { -0.1, -0.3, 0.15 }, { 0.1, 0, 0.3 } },
                              { { -0.2, 0, 0 }, { 0.2, 0.3, 0.3 } } } },
  { "wall-grille", TRUE, { { { -0.2, 0, -0.1 }, { 0.2, 0.01, 0.1 } },
                           { { -0.15, 0.01, -0.07 }, { 0.15, 0.1, 0.07 } } } },
  { "ceiling-diffuser", TRUE, { { { -0.3, -0.3, 0 }, { 0.3, 0.3, 0.03 } },
                                { { -0.1, -0.1, 0.03 }, { 0.1, 0.1, 0.1 } } }, -1 },
  { "slot-below-its-plenum", TRUE, { { { -0.6, -0.06, 0 }, { 0.6, 0.06, 0.02 } },
                                     { { -0.58, -0.04, 0.02 }, { 0.58, 0.04, 0.3 } } }, -1 },
  { "floor-grille", TRUE, { { { -0.2, -0.2, 0 }, { 0.2, 0.2, 0.01 } },
                            { { -0.1, -0.1, -0.1 }, { 0.1, 0.1, 0 } } }, 1 },
};
/* clang-format on */

static FitVector
find_way_to_eye (const FitFigure *figure)
{
  return fit_eye_get_axes (fit_figure_get_best_eye (figure)).z;
}

static void
test_product (gconstpointer data)
{
  static const double degrees[] = { 0, 90, 180, 270, 37, 200 };
  const Product *product = data;

  for (gsize i = 0; i < G_N_ELEMENTS (degrees); i++)
    {
      FitTransform turn = fit_transform_turn_about (&FIT_IDENTITY, degrees[i] * G_PI / 180);
      g_autoptr (FitMesh) mesh = fit_mesh_new ();
      g_autoptr (FitFigure) figure = NULL;
      FitVector way;

      for (int j = 0; j < MAX_BOXES && fit_bounds_get_size (&product->boxes[j]).x > 0; j++)
        fit_mesh_add_box (mesh, &product->boxes[j], &turn);
      figure = fit_figure_new (mesh, &(FitFrontClues){ product->is_outlet, FIT_Z_AXIS });
      way = fit_transform_point_back (&turn, find_way_to_eye (figure));
      if (product->upwards != 0)
        g_assert_cmpfloat (way.z * product->upwards, >, 0);
      else
        g_assert_true (way.y < -0.7 && way.z > 0);
    }
}

static FitVector
look_at (const char *records, const char *name)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", records);
  g_autoptr (FitShapeReader) reader = fit_shape_reader_new (document, NULL);
  FitFigureSource source = fit_figure_source_of (find_terminal (document, name));
  g_autoptr (FitFigure) figure = fit_figure_source_read (&source, reader);

  return find_way_to_eye (figure);
}

static void
test_what_is_modelled_on_a_host_faces_away_from_it (void)
{
  /* clang-format off */
  static const char recessed[] =
    TERMINAL (10, "T", WITHIN ("$", TURNED ("<0,0,1>", "[1,0,0]", "[0,1,0]")),
              BODY (BLOCK ("<0,0,0>", "0.4,1,0.02") "," BLOCK ("<0.02,0.02,-0.1>", "0.36,0.96,0.1")));
  static const char untyped[] =
    NAMED (10, "IFCFLOWTERMINAL", "T") WITHIN ("$", TURNED ("<0,0,3>", "[0,0,-1]", "[1,0,0]")) ","
    SOLID ("0.6,0.6,0.1") ",$);\n";
  /* clang-format on */

  g_assert_cmpfloat (look_at (recessed, "T").y, <, -0.7);
  g_assert_cmpfloat (look_at (untyped, "T").z, <, 0);
}

static void
test_a_candidate_goes_by_its_name (void)
{
  /* clang-format off */
  static const char records[] =
    NAMED (10, "IFCFLOWTERMINAL", "Diffuser") AT ("<0,0,3>") "," SOLID ("0.6,0.6,0.1") ",$);\n"
    NAMED (11, "IFCFLOWTERMINAL", "Shower") AT ("<0,0,0>") "," SOLID ("0.6,0.6,0.1") ",$);\n";
  /* clang-format on */

  g_assert_cmpfloat (look_at (records, "Diffuser").z, <, 0);
  g_assert_cmpfloat (look_at (records, "Shower").z, >, 0);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (products); i++)
    {
      g_autofree char *path = g_strconcat ("/geometry/front/", products[i].name, NULL);

      g_test_add_data_func (path, &products[i], test_product);
    }
  g_test_add_func ("/geometry/front/what-is-modelled-on-a-host-faces-away-from-it",
                   test_what_is_modelled_on_a_host_faces_away_from_it);
  g_test_add_func ("/geometry/front/a-candidate-goes-by-its-name",
                   test_a_candidate_goes_by_its_name);
  return g_test_run ();
}
