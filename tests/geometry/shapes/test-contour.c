/* Outlines, as a level plane cuts them from solids. */

#include "geometry/shapes/fit-contour.h"
#include "support/test-shapes.h"

/* Its side is 10 at the floor, and 2 less for each metre of height. */
#define PYRAMID "{IFCRECTANGULARPYRAMID(" ORIGIN ",10,10,5)}"

static FitMesh *
cut_items (const char *items, double height)
{
  g_autoptr (FitMesh) solid = read_items (items, NULL);

  return fit_contour_cut (solid, height);
}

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

static void
test_a_cut_is_at_its_height_or_else_halfway_up (void)
{
  g_autoptr (FitMesh) low = cut_items (PYRAMID, 1);
  g_autoptr (FitMesh) above = cut_items (PYRAMID, 7);
  g_autoptr (FitMesh) at_the_floor = cut_items (PYRAMID, 0);

  assert_box (low->bounds, { 1, 1, 1 }, { 9, 9, 1 });
  assert_near (measure_area (low), 64);
  assert_box (above->bounds, { 2.5, 2.5, 2.5 }, { 7.5, 7.5, 2.5 });
  assert_near (measure_area (at_the_floor), 25);
}

/* A wall whose face has two doorways, so that the plane crosses it six times. */
static void
test_a_notched_face_is_cut_into_stretches (void)
{
  g_autoptr (FitMesh) contour =
      cut_items ("{IFCEXTRUDEDAREASOLID(" OUTLINE (
                     POLYLINE ("<4,0>,<6,0>,<6,2>,<7,2>,<7,0>,<9,0>,<9,3>,<0,3>,"
                               "<0,0>,<3,0>,<3,2>,<4,2>")) "," TURNED ("<0,0,0>", "[0,-1,0]",
                                                                       "[1,0,0]") ",[0,0,1],0.5)}",
                 1);

  g_assert_cmpuint (contour->loop_ends->len, ==, 3);
  for (int metre = 0; metre < 9; metre++)
    g_assert_cmpint (fit_contour_contains (contour, (FitVector){ metre + 0.5, -0.25 }), ==,
                     metre != 3 && metre != 6);
}

static void
test_faces_that_do_not_quite_meet_are_joined (void)
{
  static const FitVector sides[][2] = { { { 0, 0 }, { 4, 0 } },
                                        { { 0, 3 }, { 3.999, 3 } },
                                        { { 4, 0.001 }, { 4, 3 } },
                                        { { 0, 0.001 }, { 0, 2.999 } } };
  g_autoptr (FitMesh) solid = fit_mesh_new ();
  g_autoptr (FitMesh) contour = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (sides); i++)
    fit_mesh_add_quad (solid, sides[i][0], sides[i][1], fit_vector_add (sides[i][1], FIT_Z_AXIS),
                       fit_vector_add (sides[i][0], FIT_Z_AXIS));
  contour = fit_contour_cut (solid, 0.5);
  g_assert_cmpuint (contour->loop_ends->len, ==, 1);
  g_assert_cmpfloat_with_epsilon (measure_area (contour), 12, 0.01);
}

static void
test_a_cut_between_two_parts_is_none (void)
{
  g_assert_null (cut_items (BLOCK ("<0,0,0>", "1,1,1") "," BLOCK ("<0,0,2>", "1,1,1"), 1.5));
}

static void
test_a_cut_of_countless_faces_is_their_box (void)
{
  g_autoptr (FitMesh) solid = fit_mesh_new ();
  g_autoptr (FitMesh) contour = NULL;

  for (int i = 0; i < 1001; i++)
    add_box (solid, (FitVector){ 2 * i, 0, 0 }, (FitVector){ 2 * i + 1, 1, 1 });
  contour = fit_contour_cut (solid, 0.5);
  assert_near (measure_area (contour), 2001);
}

/* The centre of an L's box lies outside it. */
static void
test_the_middle_of_a_bent_room_is_inside (void)
{
  g_autoptr (FitMesh) contour = cut_items (
      EXTRUSION (OUTLINE (POLYLINE ("<0,0>,<10,0>,<10,4>,<2,4>,<2,10>,<0,10>")), "3"), 1);
  double width;

  assert_point (fit_contour_find_middle (contour, &width), 5, 2, 1);
  assert_near (width, 10);
  g_assert_false (fit_contour_contains (contour, (FitVector){ 5, 5 }));
  assert_near (fit_contour_measure_distance (contour, (FitVector){ 5, 5 }), 1);
  assert_near (fit_contour_measure_distance (contour, (FitVector){ 0.5, 7 }), 0.5);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/geometry/contour/a-cut-keeps-holes-and-separate-parts",
                   test_a_cut_keeps_holes_and_separate_parts);
  g_test_add_func ("/geometry/contour/a-cut-is-at-its-height-or-else-halfway-up",
                   test_a_cut_is_at_its_height_or_else_halfway_up);
  g_test_add_func ("/geometry/contour/a-notched-face-is-cut-into-stretches",
                   test_a_notched_face_is_cut_into_stretches);
  g_test_add_func ("/geometry/contour/faces-that-do-not-quite-meet-are-joined",
                   test_faces_that_do_not_quite_meet_are_joined);
  g_test_add_func ("/geometry/contour/a-cut-between-two-parts-is-none",
                   test_a_cut_between_two_parts_is_none);
  g_test_add_func ("/geometry/contour/a-cut-of-countless-faces-is-their-box",
                   test_a_cut_of_countless_faces_is_their_box);
  g_test_add_func ("/geometry/contour/the-middle-of-a-bent-room-is-inside",
                   test_the_middle_of_a_bent_room_is_inside);
  return g_test_run ();
}
