/* Outlines, figures, charts and sizes, apart from any file's geometry. */

#include "geometry/drawing/fit-chart.h"
#include "geometry/drawing/fit-figure.h"
#include "geometry/shapes/fit-contour.h"
#include "geometry/shapes/fit-shape-size.h"
#include "support/test-model.h"

#define COMMON "Pset_SanitaryTerminalTypeCommon."
#define CURVE AIR "AirFlowrateVersusFlowControlElement"
#define CHART_WIDTH 300
#define CHART_HEIGHT 200

static void
add_box (FitMesh *mesh, FitVector low, FitVector high)
{
  fit_mesh_add_box (mesh, &(FitBounds){ low, high }, &FIT_IDENTITY);
}

static void
test_a_cut_keeps_holes_and_separate_parts (void)
{
  g_autoptr (FitMesh) solid = fit_mesh_new ();
  g_autoptr (FitMesh) contour = NULL;
  double width;

  add_box (solid, (FitVector){ 0, 0, 0 }, (FitVector){ 10, 4, 3 });
  add_box (solid, (FitVector){ 1, 1, 0 }, (FitVector){ 3, 3, 3 });
  add_box (solid, (FitVector){ 12, 0, 0 }, (FitVector){ 13, 1, 3 });
  add_box (solid, (FitVector){ 20, 0, 2 }, (FitVector){ 21, 1, 3 });
  contour = fit_contour_cut (solid, 1);
  g_assert_cmpuint (contour->loop_ends->len, ==, 3);
  g_assert_true (fit_contour_contains (contour, (FitVector){ 5, 2 }));
  g_assert_true (fit_contour_contains (contour, (FitVector){ 12.5, 0.5 }));
  g_assert_false (fit_contour_contains (contour, (FitVector){ 2, 2 }));
  g_assert_false (fit_contour_contains (contour, (FitVector){ 20.5, 0.5 }));
  g_assert_cmpfloat_with_epsilon (fit_contour_measure_distance (contour, (FitVector){ 16, 5 }), 5,
                                  1e-9);
  g_assert_cmpfloat_with_epsilon (fit_contour_find_middle (contour, &width).x, 6.5, 1e-9);
  g_assert_cmpfloat_with_epsilon (width, 7, 1e-9);
}

static guint32
get_pixel (cairo_surface_t *surface, int x, int y)
{
  cairo_surface_flush (surface);
  return ((guint32 *) (cairo_image_surface_get_data (surface) +
                       (gsize) y * cairo_image_surface_get_stride (surface)))[x];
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
  figure = fit_figure_new (mesh, FALSE);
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
      figure = fit_figure_new (mesh, FALSE);
      g_assert_cmpfloat (side * fit_eye_get_axes (fit_figure_get_best_eye (figure)).z.y, >, 0.5);
    }
}

static FitChart *
make_chart (FitDocument *document, FitUnitSystem units)
{
  g_autoptr (FitForm) form = fit_form_new (document, find_terminal (document, "Vent"));
  const FitField *field = fit_form_find (form, CURVE);

  return fit_chart_new (form, field, field->value, units, NULL);
}

/* As a share of the chart's width, along a row that neither the curve nor a label reaches. */
static double
measure_shading (FitDocument *document)
{
  g_autoptr (FitChart) chart = make_chart (document, FIT_UNITS_METRIC);
  g_autoptr (cairo_surface_t) surface =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, CHART_WIDTH, CHART_HEIGHT);
  g_autoptr (cairo_t) cr = cairo_create (surface);
  int n_shaded = 0;

  fit_chart_draw (chart, &(FitPen){ cr, fit_palette_get (FALSE, FALSE), 10 }, CHART_WIDTH,
                  CHART_HEIGHT);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  for (int x = 0; x < CHART_WIDTH; x++)
    n_shaded += get_pixel (surface, x, 145) >> 24 == 0x33;
  return (double) n_shaded / CHART_WIDTH;
}

static void
test_a_chart_has_units_and_shades_the_range (void)
{
  g_autoptr (FitDocument) document =
      open_text (MODEL ("IFC4", MILLIMETRE_PROJECT
                        "#4=IFCAIRTERMINALTYPE('vent',$,'Vent',$,$,$,$,$,$,.DIFFUSER.);\n"));
  g_autoptr (FitChart) chart = make_chart (document, FIT_UNITS_METRIC);

  g_assert_null (chart);
  edit (document, "Vent", CURVE "=360 m3/h:1; 180 m3/h:0.5");
  chart = make_chart (document, FIT_UNITS_METRIC_LITRES);
  assert_text (
      fit_chart_describe (chart),
      "Damper position, 1 = open goes from 0.5 to 1 as Air flow (l/s) goes from 50 to 100.");
  g_assert_cmpfloat (measure_shading (document), ==, 0);
  /* The axis runs to 400, over most of the width. */
  edit (document, "Vent", AIR "AirFlowrateRange=100..200 m3/h");
  g_assert_cmpfloat_with_epsilon (measure_shading (document), 0.22, 0.03);
  edit (document, "Vent", AIR "AirFlowrateRange=100.. m3/h");
  g_assert_cmpfloat_with_epsilon (measure_shading (document), 0.65, 0.05);
  edit (document, "Vent", CURVE "=0 m3/h:1e-300\n" AIR "AirFlowrateRange=");
  g_assert_cmpfloat (measure_shading (document), ==, 0);
}

static void
take_size (FitDocument *document, const char *name, FitShapeSize size)
{
  g_assert_true (fit_shape_size_accept_offer (&size, document, find_terminal (document, name),
                                              FIT_UNITS_METRIC, NULL, NULL));
}

static void
test_a_size_fills_only_the_empty_nominal_dimensions (void)
{
  g_autoptr (FitDocument) document =
      open_text (MODEL ("IFC4", MILLIMETRE_PROJECT
                        "#4=IFCSANITARYTERMINALTYPE('wc',$,'WC',$,$,$,$,$,$,.TOILETPAN.);\n"
                        "#5=IFCSANITARYTERMINALTYPE('tub',$,'Tub',$,$,$,$,$,$,.BATH.);\n"));
  g_autoptr (FitDocument) old =
      open_text (MODEL ("IFC2X3", MILLIMETRE_PROJECT
                        "#4=IFCSANITARYTERMINALTYPE('wc',$,'WC',$,$,$,$,$,$,.TOILETPAN.);\n"));
  FitShapeSize pan = { 0.3604, 0.54, 0.4 };
  g_autoptr (FitForm) form = NULL;

  edit (document, "WC", COMMON "NominalDepth=410 mm");
  take_size (document, "WC", pan);
  assert_value (document, "WC", COMMON "NominalLength", "540 mm");
  assert_value (document, "WC", COMMON "NominalWidth", "360 mm");
  assert_value (document, "WC", COMMON "NominalDepth", "410 mm");
  form = fit_form_new (document, find_terminal (document, "WC"));
  g_assert_null (fit_shape_size_describe_offer (&pan, form, FIT_UNITS_METRIC));
  fit_document_undo (document);
  assert_lines (document, "*'Nominal*", 1);

  take_size (document, "Tub", (FitShapeSize){ 1.7, 0.75, 0.6 });
  assert_value (document, "Tub", COMMON "NominalLength", "1700 mm");
  assert_value (document, "Tub", COMMON "NominalDepth", "600 mm");
  take_size (old, "WC", pan);
  assert_value (old, "WC", PAN "NominalLength", "540 mm");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/geometry/contour/a-cut-keeps-holes-and-separate-parts",
                   test_a_cut_keeps_holes_and_separate_parts);
  g_test_add_func ("/geometry/figure/the-nearer-face-shows-in-whatever-order",
                   test_the_nearer_face_shows_in_whatever_order);
  g_test_add_func ("/geometry/figure/the-best-eye-sees-the-side-with-the-detail",
                   test_the_best_eye_sees_the_side_with_the_detail);
  g_test_add_func ("/geometry/chart/has-units-and-shades-the-range",
                   test_a_chart_has_units_and_shades_the_range);
  g_test_add_func ("/geometry/size/fills-only-the-empty-nominal-dimensions",
                   test_a_size_fills_only_the_empty_nominal_dimensions);
  return g_test_run ();
}
