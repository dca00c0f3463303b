/* The depth buffer, and the figures that are shaded from it. */

#include "geometry/drawing/fit-depth-buffer.h"
#include "geometry/drawing/fit-figure-source.h"
#include "support/test-canvas.h"
#include "support/test-shapes.h"

#define SIDE 100
#define MARGIN 10

static void
add_box (FitMesh *mesh, FitVector low, FitVector high)
{
  fit_mesh_add_box (mesh, &(FitBounds){ low, high }, &FIT_IDENTITY);
}

static void
add_square (FitMesh *mesh, double low, double high, double z)
{
  for (int corner = 0; corner < 4; corner++)
    fit_mesh_add_point (mesh,
                        (FitVector){ corner % 3 == 0 ? low : high, corner < 2 ? low : high, z });
  fit_mesh_end_loop (mesh);
}

/* From above. A mesh that is 8 wide gets 10 samples to a metre. */
static FitDepthBuffer *
look_down (const FitMesh *mesh)
{
  g_autofree FitNormal *normals = g_new (FitNormal, mesh->points->len);

  for (guint face = 0; face < mesh->face_ends->len; face++)
    {
      FitVector normal = fit_mesh_get_normal (mesh, face);

      for (guint i = fit_mesh_get_points (mesh, fit_mesh_get_loops (mesh, face).first).first;
           i < mesh->points->len; i++)
        normals[i] = (FitNormal){ (float) normal.x, (float) normal.y, (float) normal.z };
    }
  return fit_depth_buffer_new (mesh, normals, &FIT_IDENTITY, SIDE, SIDE, MARGIN);
}

static gboolean
is_covered (const FitDepthBuffer *buffer, int x, int y)
{
  return !isinf (fit_depth_buffer_get (buffer, x, y)->nearness);
}

static int
count_covered (const FitDepthBuffer *buffer)
{
  int count = 0;

  for (int y = 0; y < SIDE; y++)
    for (int x = 0; x < SIDE; x++)
      count += is_covered (buffer, x, y);
  return count;
}

static void
test_a_face_fills_the_margins_but_for_its_hole (void)
{
  g_autoptr (FitMesh) mesh = fit_mesh_new ();
  g_autofree FitDepthBuffer *buffer = NULL;

  add_square (mesh, 0, 8, 0);
  add_square (mesh, 1, 3, 0);
  fit_mesh_end_face (mesh);
  buffer = look_down (mesh);
  g_assert_cmpint (count_covered (buffer), ==, 80 * 80 - 20 * 20);
  /* The rows run downwards, so the hole is at the bottom left. */
  g_assert_false (is_covered (buffer, 30, 70));
  g_assert_true (is_covered (buffer, 30, 30));
}

static void
test_faces_that_share_an_edge_leave_no_gap (void)
{
  g_autoptr (FitMesh) mesh = fit_mesh_new ();
  g_autofree FitDepthBuffer *buffer = NULL;

  fit_mesh_add_face (mesh, (FitVector[]){ { 0, 0 }, { 8, 0 }, { 8, 8 } }, 3);
  fit_mesh_add_face (mesh, (FitVector[]){ { 0, 0 }, { 0, 8 }, { 8, 8 } }, 3);
  buffer = look_down (mesh);
  g_assert_cmpint (count_covered (buffer), ==, 80 * 80);
  /* They turn opposite ways, which makes no crease. */
  g_assert_false (fit_depth_buffer_is_edge (buffer, 50, 49));
  assert_near (fit_depth_buffer_get (buffer, 20, 20)->normal.z, 1);
  assert_near (fit_depth_buffer_get (buffer, 80, 80)->normal.z, 1);
}

static void
test_rims_and_steps_are_edges (void)
{
  g_autoptr (FitMesh) mesh = fit_mesh_new ();
  g_autofree FitDepthBuffer *buffer = NULL;
  g_autoptr (GString) edges = g_string_new (NULL);

  add_square (mesh, 2, 6, 1);
  fit_mesh_end_face (mesh);
  add_square (mesh, 0, 8, 0);
  fit_mesh_end_face (mesh);
  buffer = look_down (mesh);
  assert_near (fit_depth_buffer_get (buffer, 50, 50)->nearness, 5);
  assert_near (fit_depth_buffer_get (buffer, 20, 50)->nearness, -5);
  for (int x = 0; x < SIDE; x++)
    if (fit_depth_buffer_is_edge (buffer, x, 50))
      g_string_append_printf (edges, "%d ", x);
  g_assert_cmpstr (edges->str, ==, "9 10 29 30 69 70 89 90 ");
}

static gboolean
ridge_is_edge (double degrees)
{
  double rise = 4 * tan (degrees / 2 * G_PI / 180);
  g_autoptr (FitMesh) mesh = fit_mesh_new ();
  g_autofree FitDepthBuffer *buffer = NULL;

  for (int eaves = 0; eaves <= 8; eaves += 8)
    fit_mesh_add_face (
        mesh, (FitVector[]){ { eaves, 0, 0 }, { 4, 0, rise }, { 4, 8, rise }, { eaves, 8, 0 } }, 4);
  buffer = look_down (mesh);
  g_assert_false (fit_depth_buffer_is_edge (buffer, 30, 50));
  return fit_depth_buffer_is_edge (buffer, 50, 50);
}

static void
test_only_a_sharp_crease_is_an_edge (void)
{
  g_assert_true (ridge_is_edge (30));
  g_assert_false (ridge_is_edge (20));
}

/* A slab, and a small tilted plate in front of it or behind it. */
static guint32
render_middle (double plate_y, gboolean plate_comes_first)
{
  FitVector plate[] = { { -1, plate_y - 1, -1 }, { 1, plate_y - 1, -1 }, { 0, plate_y + 1, 1 } };
  g_autoptr (FitMesh) mesh = fit_mesh_new ();
  g_autoptr (FitFigure) figure = NULL;
  g_autoptr (cairo_surface_t) surface = NULL;

  fit_mesh_add_face (mesh, plate, plate_comes_first ? 3 : 0);
  add_box (mesh, (FitVector){ -2, 0, -2 }, (FitVector){ 2, 1, 2 });
  fit_mesh_add_face (mesh, plate, plate_comes_first ? 0 : 3);
  figure = fit_figure_new (mesh, NULL);
  surface = fit_figure_render (figure, (FitEye){ 0, 0 }, 120, 80);
  g_assert_cmphex (get_pixel (surface, 2, 40), ==, 0);
  return get_pixel (surface, 60, 40);
}

static void
test_the_nearer_face_shows_in_whatever_order (void)
{
  g_assert_cmphex (render_middle (-3, TRUE), ==, render_middle (-3, FALSE));
  g_assert_cmphex (render_middle (3, TRUE), ==, render_middle (3, FALSE));
  g_assert_cmphex (render_middle (-3, TRUE), >, render_middle (3, TRUE) + 0x100000);
}

static void
test_the_best_eye_sees_the_side_with_the_detail (void)
{
  for (int side = -1; side <= 1; side += 2)
    {
      g_autoptr (FitMesh) mesh = fit_mesh_new ();
      g_autoptr (FitFigure) figure = NULL;

      add_box (mesh, (FitVector){ -5, -1, 0 }, (FitVector){ 5, 1, 10 });
      for (int knob = -3; knob <= 3; knob += 2)
        add_box (mesh, (FitVector){ knob, side * 1.5 - 0.5, 3 },
                 (FitVector){ knob + 1, side * 1.5 + 0.5, 5 });
      figure = fit_figure_new (mesh, NULL);
      g_assert_cmpfloat (side * fit_eye_get_axes (fit_figure_get_best_eye (figure)).z.y, >, 0.5);
    }
}

static void
test_the_eye_goes_below_only_what_may_face_down (void)
{
  g_autoptr (FitMesh) mesh = fit_mesh_new ();

  add_box (mesh, (FitVector){ -5, -5, 0 }, (FitVector){ 5, 5, 1 });
  for (int blade = -4; blade <= 3; blade += 2)
    add_box (mesh, (FitVector){ blade, -4, -1 }, (FitVector){ blade + 1, 4, 0 });
  for (gboolean may_face_down = FALSE; may_face_down <= TRUE; may_face_down++)
    {
      g_autoptr (FitFigure) figure =
          fit_figure_new (mesh, &(FitFrontClues){ may_face_down, FIT_Z_AXIS });

      g_assert_cmpint (fit_figure_get_best_eye (figure).tilt < 0, ==, may_face_down);
    }
}

static void
test_the_eye_turns_anticlockwise_and_tilts_upwards (void)
{
  assert_point (fit_eye_get_axes ((FitEye){ 0, 0 }).z, 0, -1, 0);
  assert_point (fit_eye_get_axes ((FitEye){ 0, 0 }).y, 0, 0, 1);
  assert_point (fit_eye_get_axes ((FitEye){ G_PI_2, 0 }).z, 1, 0, 0);
  assert_point (fit_eye_get_axes ((FitEye){ G_PI_2, 0 }).x, 0, 1, 0);
  assert_point (fit_eye_get_axes ((FitEye){ 0, G_PI_2 }).y, 0, 1, 0);
}

/* Flat facets would each be several pixels of one shade, with a jump to the next. */
static void
test_a_round_side_is_shaded_smoothly (void)
{
  g_autoptr (FitMesh) mesh =
      read_items (EXTRUSION ("{IFCCIRCLEPROFILEDEF(.AREA.,$,$,1)}", "2"), NULL);
  g_autoptr (FitFigure) figure = fit_figure_new (mesh, NULL);
  g_autoptr (cairo_surface_t) surface = fit_figure_render (figure, (FitEye){ 0, 0 }, 200, 200);

  for (int x = 90; x < 160; x++)
    g_assert_cmpint (
        abs ((guint8) get_pixel (surface, x, 100) - (guint8) get_pixel (surface, x + 1, 100)), <=,
        1);
  g_assert_cmphex (get_pixel (surface, 60, 100), >, get_pixel (surface, 160, 100) + 0x100000);
}

static void
test_a_source_knows_its_family_and_its_kind (void)
{
  g_autoptr (FitDocument) document =
      open_nested ("IFC4", "#4=IFCSANITARYTERMINALTYPE('wc',$,'WC',$,$,$,$,$,$,.TOILETPAN.);\n"
                           "#5=IFCAIRTERMINALTYPE('vent',$,'Vent',$,$,$,$,$,$,.DIFFUSER.);\n");
  g_autoptr (FitShapeReader) reader = fit_shape_reader_new (document, NULL);
  FitFigureSource pan = fit_figure_source_of (find_terminal (document, "WC"));
  FitFigureSource vent = fit_figure_source_of (find_terminal (document, "Vent"));
  FitFigureSource bath;

  g_assert_cmpstr (vent.family->name, ==, "air");
  g_assert_false (fit_figure_source_has_same_shape (&pan, &vent));
  g_assert_null (fit_figure_source_read (&pan, reader));
  edit (document, "WC", "PredefinedType=BATH");
  bath = fit_figure_source_of (find_terminal (document, "WC"));
  g_assert_true (fit_figure_source_has_same_shape (&pan, &bath));
  g_assert_true (pan.icon != bath.icon);
}

static void
test_a_sample_counts_where_its_middle_is_covered (void)
{
  g_autoptr (FitMesh) mesh = fit_mesh_new ();
  g_autofree FitDepthBuffer *buffer = NULL;

  /* Each of its 40 rows is 2 longer than the last, from 1 on. */
  fit_mesh_add_face (mesh, (FitVector[]){ { 0, 0 }, { 8, 0 }, { 0, 4 } }, 3);
  buffer = look_down (mesh);
  g_assert_cmpint (count_covered (buffer), ==, 40 * 40);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/geometry/figure/a-face-fills-the-margins-but-for-its-hole",
                   test_a_face_fills_the_margins_but_for_its_hole);
  g_test_add_func ("/geometry/figure/faces-that-share-an-edge-leave-no-gap",
                   test_faces_that_share_an_edge_leave_no_gap);
  g_test_add_func ("/geometry/figure/rims-and-steps-are-edges", test_rims_and_steps_are_edges);
  g_test_add_func ("/geometry/figure/only-a-sharp-crease-is-an-edge",
                   test_only_a_sharp_crease_is_an_edge);
  g_test_add_func ("/geometry/figure/the-nearer-face-shows-in-whatever-order",
                   test_the_nearer_face_shows_in_whatever_order);
  g_test_add_func ("/geometry/figure/the-best-eye-sees-the-side-with-the-detail",
                   test_the_best_eye_sees_the_side_with_the_detail);
  g_test_add_func ("/geometry/figure/the-eye-goes-below-only-what-may-face-down",
                   test_the_eye_goes_below_only_what_may_face_down);
  g_test_add_func ("/geometry/figure/the-eye-turns-anticlockwise-and-tilts-upwards",
                   test_the_eye_turns_anticlockwise_and_tilts_upwards);
  g_test_add_func ("/geometry/figure/a-round-side-is-shaded-smoothly",
                   test_a_round_side_is_shaded_smoothly);
  g_test_add_func ("/geometry/figure/a-source-knows-its-family-and-its-kind",
                   test_a_source_knows_its_family_and_its_kind);
  g_test_add_func ("/geometry/figure/a-sample-counts-where-its-middle-is-covered",
                   test_a_sample_counts_where_its_middle_is_covered);
  return g_test_run ();
}
