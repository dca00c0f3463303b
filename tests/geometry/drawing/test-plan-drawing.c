/* Viewports, legends, and plans as they are drawn and encoded. */

#include "geometry/drawing/fit-picture.h"
#include "support/test-canvas.h"
#include "support/test-shapes.h"

#define TEXT_SIZE 10

static const FitCategory categories[] = {
  { "TOILETPAN", NULL, FIT_GLYPH_CIRCLE, 0xff0000 },
  { "BIDET", NULL, FIT_GLYPH_SQUARE, 0x00ff00, .is_hollow = TRUE },
  { NULL, "Kind not set", FIT_GLYPH_STAR, 0x0000ff },
};

/* clang-format off */
static const char washroom[] =
  STOREY (1, "Ground", "0")
  ROOM (10, "1.01", AT ("<0,0,0>"), BODY (BLOCK ("<0,0,0>", "10,4,3"))) HAS_ROOMS (11, "#1", "#10")
  WALL (20, AT ("<0,4,0>"), BODY (BLOCK ("<0,0,0>", "10,1,3")))
  NAMED (21, "IFCOPENINGELEMENT", "Door") AT ("<1,3,0>") "," BODY (BLOCK ("<0,0,0>", "1,3,2")) ",$,$);\n"
  "#22=IFCRELVOIDSELEMENT('voids',$,$,$,#20,#21);\n"
  TERMINAL (30, "Pan", AT ("<8,1,0>"), "$")
  TERMINAL (31, "Bidet", AT ("<8,1,0>"), "$")
  TERMINAL (32, "Nowhere", "$", "$")
  CONTAINS (40, "#1", "#20,#30,#31,#32");
/* clang-format on */

static FitPlan *
read_washroom (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", washroom);
  g_autoptr (FitShapeReader) reader = fit_shape_reader_new (document, NULL);
  g_autoptr (GArray) terminals = fit_plan_list_terminals (document, 1);

  return fit_plan_read (reader, 1, terminals);
}

/* Each digit is the category of the next marker. */
static FitLegend *
make_legend (const char *digits)
{
  FitLegend *legend = fit_legend_new ();

  for (; *digits != '\0'; digits++)
    fit_legend_add (legend, &categories[*digits - '0']);
  return legend;
}

static void
test_a_viewport_fits_the_tighter_side_with_north_up (void)
{
  FitViewport viewport =
      fit_viewport_fit (&(FitBounds){ { 100, 200 }, { 120, 205 } }, 420, 300, 10);

  assert_near (viewport.scale, 20);
  assert_point (fit_viewport_from_model (&viewport, (FitVector){ 100, 205 }), 10, 100);
  assert_point (fit_viewport_to_model (&viewport, 410, 200), 120, 200);
}

static void
test_a_viewport_shows_at_least_four_metres (void)
{
  assert_near (fit_viewport_fit (&(FitBounds){ { 1, 1 }, { 1, 1 } }, 400, 200, 0).scale, 50);
  assert_near (fit_viewport_fit (&FIT_NO_BOUNDS, 400, 200, 0).scale, 50);
  assert_point (fit_viewport_fit (&FIT_NO_BOUNDS, 400, 200, 0).centre, 0, 0);
}

static void
test_a_legend_counts_in_the_order_of_its_categories (void)
{
  g_autoptr (FitLegend) legend = make_legend ("2020200");
  const FitLegendEntry *entries = (FitLegendEntry *) legend->entries->data;

  g_assert_cmpuint (legend->categories->len, ==, 7);
  g_assert_true (legend->categories->pdata[2] == &categories[2]);
  g_assert_cmpuint (legend->entries->len, ==, 2);
  assert_text (fit_legend_entry_describe (&entries[0], NULL), "Toilet pan (4)");
  assert_text (fit_legend_entry_describe (&entries[1], NULL), "Kind not set (3)");
}

static void
test_a_second_language_shows_where_it_differs (void)
{
  const FitLanguage *french = fit_language_find ("fr");

  assert_text (fit_legend_entry_describe (&(FitLegendEntry){ &categories[0], 1 }, french),
               "Toilet pan / Cuvette de WC (1)");
  assert_text (fit_legend_entry_describe (&(FitLegendEntry){ &categories[1], 1 }, french),
               "Bidet (1)");
}

static void
test_no_two_glyphs_look_alike (void)
{
  g_autoptr (GHashTable) looks =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);

  for (FitGlyph glyph = FIT_GLYPH_CIRCLE; glyph <= FIT_GLYPH_BAR; glyph++)
    {
      g_autoptr (cairo_t) cr = make_canvas (20, 20);

      fit_category_draw (&(FitCategory){ .glyph = glyph, .colour = 0xff0000 },
                         &(FitPen){ cr, fit_palette_get (FALSE, FALSE), TEXT_SIZE }, 10, 10);
      g_assert_cmphex (get_pixel (cairo_get_target (cr), 10, 10), ==, OPAQUE (0xff0000));
      g_assert_true (g_hash_table_add (looks, fit_picture_encode_surface (cairo_get_target (cr))));
    }
}

/* At 20 pixels to a metre, with the room's south-west corner at 10, 110. */
static cairo_surface_t *
draw_washroom (const FitPalette *palette, const gboolean *selection)
{
  g_autoptr (FitPlan) plan = read_washroom ();
  g_autoptr (FitLegend) legend = make_legend ("01");
  g_autoptr (cairo_t) cr = make_canvas (220, 120);
  FitViewport viewport = fit_viewport_fit (&plan->extent, 220, 120, 10);

  fit_plan_draw (plan, legend, selection, &(FitPen){ cr, palette, TEXT_SIZE }, &viewport);
  return cairo_surface_reference (cairo_get_target (cr));
}

static void
test_rooms_walls_and_doors_have_their_colours (void)
{
  const FitPalette *palette = fit_palette_get (TRUE, FALSE);
  g_autoptr (cairo_surface_t) surface = draw_washroom (palette, NULL);

  g_assert_cmphex (get_pixel (surface, 20, 100), ==, OPAQUE (palette->room));
  g_assert_cmphex (get_pixel (surface, 100, 20), ==, OPAQUE (palette->wall));
  g_assert_cmphex (get_pixel (surface, 40, 20), ==, 0);
  /* The door's opening reaches beyond its wall on both sides, and shows on neither. */
  g_assert_cmphex (get_pixel (surface, 40, 40), ==, OPAQUE (palette->room));
  g_assert_cmphex (get_pixel (surface, 40, 5), ==, 0);
}

static void
test_markers_step_aside_and_a_selected_one_is_ringed (void)
{
  const FitPalette *palette = fit_palette_get (FALSE, FALSE);
  g_autoptr (cairo_surface_t) plain = draw_washroom (palette, NULL);
  g_autoptr (cairo_surface_t) selected = draw_washroom (palette, (gboolean[]){ TRUE, FALSE });

  /* The two at one spot have stepped aside, and a line joins them. */
  g_assert_cmphex (get_pixel (plain, 162, 90), ==, OPAQUE (0xff0000));
  g_assert_cmphex (get_pixel (plain, 178, 90), ==, OPAQUE (palette->paper));
  g_assert_cmphex (get_pixel (plain, 170, 90), !=, OPAQUE (palette->room));
  g_assert_cmpuint (count_pixels (plain, OPAQUE (palette->accent)), ==, 0);
  g_assert_cmphex (get_pixel (selected, 162, 90), ==, OPAQUE (0xff0000));
  g_assert_cmpuint (count_pixels (selected, OPAQUE (palette->accent)), >, 0);
}

/* In pixels, at 20 to a metre. */
static int
measure_scale_bar (FitUnitSystem units)
{
  g_autoptr (cairo_t) cr = make_canvas (200, 40);
  int length = 0;

  fit_plan_draw_scale (&(FitPen){ cr, fit_palette_get (FALSE, FALSE), TEXT_SIZE },
                       &(FitViewport){ .scale = 20 }, units, 0, 20);
  while (get_pixel (cairo_get_target (cr), length, 23) >> 24 > 0x80)
    length++;
  return length;
}

static void
test_the_scale_bar_has_a_round_length (void)
{
  g_assert_cmpfloat_with_epsilon (measure_scale_bar (FIT_UNITS_METRIC), 2 * 20, 1.5);
  g_assert_cmpfloat_with_epsilon (measure_scale_bar (FIT_UNITS_US), 10 * 0.3048 * 20, 1.5);
}

static void
test_what_has_no_position_is_told (void)
{
  g_autoptr (FitPlan) plan = read_washroom ();

  assert_text (fit_plan_describe_gaps (plan),
               "1 terminal is not shown, because the model gives it no position.");
  assert_text (fit_plan_describe_gaps (&(FitPlan){ 0 }), NULL);
}

static FitPicture *
picture_washroom (double most_height)
{
  g_autoptr (FitPlan) plan = read_washroom ();

  return fit_picture_of_plan (plan, make_legend ("01"), FIT_UNITS_METRIC, NULL, 420, most_height,
                              TEXT_SIZE);
}

static void
test_a_picture_is_only_as_high_as_it_needs (void)
{
  g_autoptr (FitPicture) free_to_grow = picture_washroom (1000);
  g_autoptr (FitPicture) squeezed = picture_washroom (150);

  /* The plan is about 385 by 190, within margins, over a scale bar and a line of legend. */
  g_assert_cmpfloat_with_epsilon (free_to_grow->height, 228 + 4 * TEXT_SIZE, TEXT_SIZE);
  g_assert_cmpfloat_with_epsilon (squeezed->height, 150, 2);
}

static void
test_a_png_has_the_detail_and_an_svg_is_lines (void)
{
  g_autoptr (FitPicture) picture = picture_washroom (1000);
  g_autoptr (GBytes) png = fit_picture_encode (picture, FIT_PICTURE_PNG, 2);
  g_autoptr (GBytes) svg = fit_picture_encode (picture, FIT_PICTURE_SVG, 2);
  g_autofree char *markup = g_strndup (g_bytes_get_data (svg, NULL), g_bytes_get_size (svg));

  /* The header's width, 840, with the high byte first. */
  g_assert_cmpmem ((const char *) g_bytes_get_data (png, NULL) + 12, 8, "IHDR\0\0\x03\x48", 8);
  assert_contains (markup, "viewBox=\"0 0 420 ");
  g_assert_null (strstr (markup, "<image"));
}

/* The size of a room's name, in a room that is @width by @depth pixels. */
static FitVector
measure_name (int width, int depth)
{
  const FitPalette *palette = fit_palette_get (FALSE, FALSE);
  g_autofree char *records = g_strdup_printf (
      ROOM (10, "1.01", AT ("<0,0,0>"), BODY (BLOCK ("<0,0,0>", "%d,%d,3"))), width, depth);
  g_autoptr (FitDocument) document = open_nested ("IFC4", records);
  g_autoptr (FitShapeReader) reader = fit_shape_reader_new (document, NULL);
  g_autoptr (GArray) terminals = fit_plan_list_terminals (document, FIT_STEP_NO_ID);
  g_autoptr (FitPlan) plan = fit_plan_read (reader, FIT_STEP_NO_ID, terminals);
  g_autoptr (cairo_t) cr = make_canvas (width, depth);
  FitViewport viewport = fit_viewport_fit (&plan->extent, width, depth, 0);
  FitBounds ink;

  fit_plan_draw (plan, NULL, NULL, &(FitPen){ cr, palette, TEXT_SIZE }, &viewport);
  ink = find_ink (cairo_get_target (cr), OPAQUE (palette->room),
                  (FitBounds){ { 1, 1 }, { width - 1, depth - 1 } });
  return fit_bounds_is_empty (&ink) ? (FitVector){ 0 } : fit_bounds_get_size (&ink);
}

static void
test_a_room_is_named_as_far_as_there_is_space (void)
{
  /* Digits are about 0.7 of the text's size high, and lines 1.3 of it apart. */
  g_assert_cmpfloat_with_epsilon (measure_name (100, 60).y, 2 * TEXT_SIZE, 3);
  g_assert_cmpfloat_with_epsilon (measure_name (100, 20).y, 0.7 * TEXT_SIZE, 3);
  g_assert_cmpfloat (measure_name (100, 10).y, ==, 0);
  g_assert_cmpfloat (measure_name (15, 60).y, ==, 0);
}

static void
test_a_gap_is_clean_and_spares_other_walls (void)
{
  /* clang-format off */
  static const char records[] =
    WALL (20, AT ("<4,0,0>"), BODY (BLOCK ("<0,0,0>", "1,5,3")))
    WALL (21, AT ("<0,2,0>"), BODY (BLOCK ("<0,0,0>", "10,1,3")))
    OPENING (22, "#21", "<1,2,0>", "2,1,2") OPENING (23, "#21", "<2,2,0>", "4,1,2");
  /* clang-format on */
  const FitPalette *palette = fit_palette_get (FALSE, FALSE);
  g_autoptr (FitDocument) document = open_nested ("IFC4", records);
  g_autoptr (FitShapeReader) reader = fit_shape_reader_new (document, NULL);
  g_autoptr (GArray) terminals = fit_plan_list_terminals (document, FIT_STEP_NO_ID);
  g_autoptr (FitPlan) plan = fit_plan_read (reader, FIT_STEP_NO_ID, terminals);
  g_autoptr (cairo_t) cr = make_canvas (200, 100);
  FitViewport viewport = fit_viewport_fit (&plan->extent, 200, 100, 0);

  fit_plan_draw (plan, NULL, NULL, &(FitPen){ cr, palette, TEXT_SIZE }, &viewport);
  /* Right across the wall, where the two openings overlap. */
  for (int y = 35; y < 65; y++)
    g_assert_cmphex (get_pixel (cairo_get_target (cr), 50, y), ==, 0);
  g_assert_cmphex (get_pixel (cairo_get_target (cr), 90, 50), ==, OPAQUE (palette->wall));
  g_assert_cmphex (get_pixel (cairo_get_target (cr), 150, 50), ==, OPAQUE (palette->wall));
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/geometry/plan-drawing/a-viewport-fits-the-tighter-side-with-north-up",
                   test_a_viewport_fits_the_tighter_side_with_north_up);
  g_test_add_func ("/geometry/plan-drawing/a-viewport-shows-at-least-four-metres",
                   test_a_viewport_shows_at_least_four_metres);
  g_test_add_func ("/geometry/plan-drawing/a-legend-counts-in-the-order-of-its-categories",
                   test_a_legend_counts_in_the_order_of_its_categories);
  g_test_add_func ("/geometry/plan-drawing/a-second-language-shows-where-it-differs",
                   test_a_second_language_shows_where_it_differs);
  g_test_add_func ("/geometry/plan-drawing/no-two-glyphs-look-alike",
                   test_no_two_glyphs_look_alike);
  g_test_add_func ("/geometry/plan-drawing/rooms-walls-and-doors-have-their-colours",
                   test_rooms_walls_and_doors_have_their_colours);
  g_test_add_func ("/geometry/plan-drawing/markers-step-aside-and-a-selected-one-is-ringed",
                   test_markers_step_aside_and_a_selected_one_is_ringed);
  g_test_add_func ("/geometry/plan-drawing/the-scale-bar-has-a-round-length",
                   test_the_scale_bar_has_a_round_length);
  g_test_add_func ("/geometry/plan-drawing/what-has-no-position-is-told",
                   test_what_has_no_position_is_told);
  g_test_add_func ("/geometry/plan-drawing/a-picture-is-only-as-high-as-it-needs",
                   test_a_picture_is_only_as_high_as_it_needs);
  g_test_add_func ("/geometry/plan-drawing/a-png-has-the-detail-and-an-svg-is-lines",
                   test_a_png_has_the_detail_and_an_svg_is_lines);
  g_test_add_func ("/geometry/plan-drawing/a-room-is-named-as-far-as-there-is-space",
                   test_a_room_is_named_as_far_as_there_is_space);
  g_test_add_func ("/geometry/plan-drawing/a-gap-is-clean-and-spares-other-walls",
                   test_a_gap_is_clean_and_spares_other_walls);
  return g_test_run ();
}
