/* Tables of numbers as curves. */

#include "geometry/drawing/fit-chart.h"
#include "support/test-canvas.h"
#include "support/test-shapes.h"

#define CURVE AIR "AirFlowrateVersusFlowControlElement"
#define CHART_WIDTH 300
#define CHART_HEIGHT 200
#define VENT "#4=IFCAIRTERMINALTYPE('vent',$,'Vent',$,$,$,$,$,$,.DIFFUSER.);\n"

static FitChart *
make_chart (FitDocument *document, FitUnitSystem units)
{
  g_autoptr (FitForm) form = fit_form_new (document, find_terminal (document, "Vent"));
  const FitField *field = fit_form_find (form, CURVE);

  return fit_chart_new (form, field, field->value, units, NULL);
}

static cairo_surface_t *
draw_chart (FitDocument *document)
{
  g_autoptr (FitChart) chart = make_chart (document, FIT_UNITS_METRIC);
  g_autoptr (cairo_t) cr = make_canvas (CHART_WIDTH, CHART_HEIGHT);

  fit_chart_draw (chart, &(FitPen){ cr, fit_palette_get (FALSE, FALSE), 10 }, CHART_WIDTH,
                  CHART_HEIGHT);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  return cairo_surface_reference (cairo_get_target (cr));
}

/* As a share of the chart's width, along a row that neither the curve nor a label reaches. */
static double
measure_shading (FitDocument *document)
{
  g_autoptr (cairo_surface_t) surface = draw_chart (document);
  int n_shaded = 0;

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

/* The row in which the curve, the only blue thing, passes a column, or -1. */
static int
find_curve (cairo_surface_t *surface, int x)
{
  for (int y = 0; y < CHART_HEIGHT; y++)
    if ((get_pixel (surface, x, y) & 0xff) > (get_pixel (surface, x, y) >> 16 & 0xff) + 0x60)
      return y;
  return -1;
}

static void
test_the_curve_runs_by_rising_keys (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", VENT);
  g_autoptr (cairo_surface_t) surface = NULL;

  edit (document, "Vent", CURVE "=400 m3/h:0.5; 0 m3/h:1; 200 m3/h:0.5");
  surface = draw_chart (document);
  /* It falls from the top, and is level over its right half, halfway down. */
  g_assert_cmpint (find_curve (surface, 200), ==, find_curve (surface, 270));
  g_assert_cmpfloat_with_epsilon (find_curve (surface, 200), CHART_HEIGHT / 2.0, 8);
  g_assert_cmpfloat_with_epsilon (find_curve (surface, 90), CHART_HEIGHT / 4.0 + 8, 10);
}

static void
test_only_a_table_of_numbers_is_charted (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", VENT);
  g_autoptr (FitField) curve = find_field (document, "Vent", CURVE);
  g_autoptr (FitField) range = find_field (document, "Vent", AIR "AirFlowrateRange");

  g_assert_true (fit_chart_suits_field (curve));
  g_assert_false (fit_chart_suits_field (range));
}

static void
test_a_step_is_round (void)
{
  assert_near (fit_pen_round_step (1), 1);
  assert_near (fit_pen_round_step (1.99), 1);
  assert_near (fit_pen_round_step (49), 20);
  assert_near (fit_pen_round_step (500), 500);
  assert_near (fit_pen_round_step (0.099), 0.05);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/geometry/chart/a-chart-has-units-and-shades-the-range",
                   test_a_chart_has_units_and_shades_the_range);
  g_test_add_func ("/geometry/chart/the-curve-runs-by-rising-keys",
                   test_the_curve_runs_by_rising_keys);
  g_test_add_func ("/geometry/chart/only-a-table-of-numbers-is-charted",
                   test_only_a_table_of_numbers_is_charted);
  g_test_add_func ("/geometry/chart/a-step-is-round", test_a_step_is_round);
  return g_test_run ();
}
