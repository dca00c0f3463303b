/* Pictures of terminals, and their titles. */

#include "geometry/drawing/fit-picture.h"
#include "support/test-canvas.h"
#include "support/test-shapes.h"

static cairo_surface_t *
draw (const FitPicture *picture)
{
  g_autoptr (cairo_t) cr = make_canvas ((int) picture->width, (int) picture->height);

  fit_picture_draw (picture, cr);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  return cairo_surface_reference (cairo_get_target (cr));
}

static FitBounds
find_all_ink (const FitPicture *picture)
{
  g_autoptr (cairo_surface_t) surface = draw (picture);

  return find_ink (surface, 0, (FitBounds){ .high = { picture->width, picture->height } });
}

static void
test_a_figure_fills_the_picture_at_any_detail (void)
{
  g_autoptr (FitMesh) ball = read_items ("{IFCSPHERE(" ORIGIN ",1)}", NULL);
  g_autoptr (FitFigure) figure = fit_figure_new (ball, NULL);

  for (int detail = 1; detail <= 2; detail++)
    {
      g_autoptr (FitPicture) picture = fit_picture_of_terminal (figure, NULL, 100, 60, detail);
      g_autoptr (cairo_surface_t) surface = draw (picture);

      check_box_at (__FILE__, __LINE__, find_all_ink (picture),
                    (FitBounds){ { 21, 1 }, { 79, 59 } }, 0.02);
      /* It is opaque and pale, and lit from above the left. */
      g_assert_cmphex (get_pixel (surface, 40, 20), >, OPAQUE (0xe00000));
      g_assert_cmphex (get_pixel (surface, 65, 45), <, OPAQUE (0xb00000));
    }
}

static void
test_without_a_figure_each_kind_has_its_icon (void)
{
  static const char *const kinds[] = { "TOILETPAN", "URINAL", "BATH", "SHOWER", "NOTDEFINED" };
  g_autoptr (GHashTable) looks =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autofree char *type =
          g_strdup_printf (NAMED (10, "IFCSANITARYTERMINALTYPE", "T") "$,$,$,$,.%s.);\n", kinds[i]);
      g_autoptr (FitDocument) document = open_nested ("IFC4", type);
      g_autoptr (FitPicture) picture = fit_picture_of_terminal (
          NULL, fit_kind_icon_of (find_terminal (document, "T")), 200, 100, 1);
      FitBounds ink = find_all_ink (picture);

      check_near_at (__FILE__, __LINE__, fit_bounds_get_centre (&ink), (FitVector){ 100, 50 }, 8);
      g_assert_cmpfloat_with_epsilon (fit_bounds_get_size (&ink).x, 50, 20);
      g_assert_true (g_hash_table_add (looks, fit_picture_encode (picture, FIT_PICTURE_PNG, 1)));
    }
}

static void
paint_red (const FitPicture *picture, cairo_t *cr)
{
  g_assert_true (fit_language_get_current () == fit_language_find ("de"));
  fit_palette_use_colour (cr, 0xff0000, 1);
  cairo_rectangle (cr, 0, 0, picture->width, picture->height);
  cairo_fill (cr);
}

static void
test_a_title_hides_nothing_and_the_language_is_kept (void)
{
  g_autoptr (FitPicture) titled = NULL;
  g_autoptr (cairo_surface_t) surface = NULL;
  FitPicture *inner;
  FitBounds ink;

  fit_language_push (fit_language_find ("de"));
  inner = fit_picture_new ((FitPicture){ 80, 50, .draw = paint_red });
  fit_language_pop ();
  titled = fit_picture_with_title (inner, "A title that is far too long for it", "Small print");
  surface = draw (titled);
  ink = find_all_ink (titled);
  g_assert_cmpuint (count_pixels (surface, OPAQUE (0xff0000)), ==, 80 * 50);
  g_assert_cmpfloat_with_epsilon (fit_bounds_get_size (&ink).x, 80, 2);
  g_assert_cmpfloat (fit_bounds_get_size (&ink).y, >, 50 + 30);
  g_assert_cmpfloat_with_epsilon (fit_bounds_get_centre (&ink).x, titled->width / 2, 2);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/geometry/picture/a-figure-fills-the-picture-at-any-detail",
                   test_a_figure_fills_the_picture_at_any_detail);
  g_test_add_func ("/geometry/picture/without-a-figure-each-kind-has-its-icon",
                   test_without_a_figure_each_kind_has_its_icon);
  g_test_add_func ("/geometry/picture/a-title-hides-nothing-and-the-language-is-kept",
                   test_a_title_hides_nothing_and_the_language_is_kept);
  return g_test_run ();
}
