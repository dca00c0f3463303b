/* What a plan shows as solid, and where it leaves gaps. */

#include "geometry/shapes/fit-plan.h"
#include "support/test-shapes.h"

/* clang-format off */
#define THING(id, entity, point, shape) NAMED (id, entity, "") AT (point) "," shape ",$,$);\n"
#define PART(id, point, size) THING (id, "IFCBUILDINGELEMENTPART", point, SOLID (size))
#define MADE_OF(id, whole, parts) HAS_ROOMS (id, whole, parts)
#define BOX(size) VIEWS (VIEW ("Box", "{IFCBOUNDINGBOX(<0,0,0>," size ")}"))
/* clang-format on */

#define WALL_AT(walls, i) (&g_array_index (walls, FitPlanWall, i))

static GArray *
read_walls (const char *records, guint64 storey, double floor)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", records);
  g_autoptr (FitShapeReader) reader = fit_shape_reader_new (document, NULL);

  return fit_plan_read_walls (reader, storey, floor);
}

static void
test_parts_stand_for_a_wall_and_have_its_openings (void)
{
  /* clang-format off */
  static const char records[] =
    WALL (20, AT ("<0,0,0>"), BOX ("6,0.3,3")) MADE_OF (21, "#20", "#22,#23,#24")
    PART (22, "<0,0,0>", "6,0.2,3") PART (23, "<0,0.2,0>", "6,0.1,3") PART (24, "<0,0.3,0>", "6,0.1,0.1")
    OPENING (25, "#20", "<1,0,0>", "1,0.3,2") OPENING (26, "#23", "<4,0,0>", "1,0.3,2");
  /* clang-format on */
  g_autoptr (GArray) walls = read_walls (records, FIT_STEP_NO_ID, 0);

  /* The skirting is below the cut. */
  g_assert_cmpuint (walls->len, ==, 2);
  assert_box (WALL_AT (walls, 0)->contour->bounds, { 0, 0, 1.2 }, { 6, 0.2, 1.2 });
  assert_box (WALL_AT (walls, 0)->openings->bounds, { 1, 0, 1.2 }, { 2, 0.3, 1.2 });
  assert_box (WALL_AT (walls, 1)->openings->bounds, { 1, 0, 1.2 }, { 5, 0.3, 1.2 });
}

static void
test_a_wall_that_is_part_of_itself_is_its_box (void)
{
  /* clang-format off */
  static const char records[] =
    WALL (20, AT ("<0,0,0>"), BOX ("6,0.3,3")) MADE_OF (21, "#20", "#22")
    THING (22, "IFCBUILDINGELEMENTPART", "<0,0,0>", "$") MADE_OF (23, "#22", "#20");
  /* clang-format on */
  g_autoptr (GArray) walls = read_walls (records, FIT_STEP_NO_ID, 0);

  g_assert_cmpuint (walls->len, ==, 1);
  assert_near (measure_area (WALL_AT (walls, 0)->contour), 1.8);
}

static void
test_a_lintel_is_left_out_and_glazing_is_cut (void)
{
  /* clang-format off */
  static const char records[] =
    WALL (20, AT ("<0,0,2.4>"), SOLID ("6,0.2,1"))
    THING (21, "IFCCURTAINWALL", "<0,0,0>", "$") MADE_OF (22, "#21", "#23,#24,#25")
    THING (23, "IFCPLATE", "<0,0,0>", SOLID ("5,0.02,2.3"))
    THING (24, "IFCMEMBER", "<0,0,2.3>", SOLID ("6,0.1,0.1"))
    THING (25, "IFCDOOR", "<5,0,0>", SOLID ("1,0.05,2.3"))
    THING (26, "IFCCOLUMN", "<8,0,0>", SOLID ("0.4,0.5,3"))
    THING (27, "IFCWINDOW", "<9,0,1>", SOLID ("1,0.03,1"))
    THING (28, "IFCWINDOW", "<9,0,2>", SOLID ("1,0.03,1"));
  /* clang-format on */
  g_autoptr (GArray) walls = read_walls (records, FIT_STEP_NO_ID, 0);

  g_assert_cmpuint (walls->len, ==, 3);
  assert_near (measure_area (WALL_AT (walls, 0)->contour), 0.1);
  assert_near (measure_area (WALL_AT (walls, 1)->contour), 0.2);
  assert_near (measure_area (WALL_AT (walls, 2)->contour), 0.03);
}

static void
test_a_door_without_an_opening_makes_a_gap_in_its_wall (void)
{
  /* clang-format off */
  static const char records[] =
    WALL (20, AT ("<0,0,0>"), SOLID ("6,0.3,3")) WALL (21, AT ("<0,0.6,0>"), SOLID ("6,0.3,3"))
    THING (22, "IFCDOOR", "<2,0,0>", SOLID ("1,0.04,2"));
  /* clang-format on */
  g_autoptr (GArray) walls = read_walls (records, FIT_STEP_NO_ID, 0);

  g_assert_cmpuint (walls->len, ==, 2);
  assert_box (WALL_AT (walls, 0)->openings->bounds, { 2, -0.6, 1.2 }, { 3, 0.64, 1.2 });
  g_assert_true (fit_mesh_is_empty (WALL_AT (walls, 1)->openings));
}

static void
test_a_tall_wall_shows_on_the_storey_above (void)
{
  /* clang-format off */
  static const char records[] =
    NAMED (1, "IFCBUILDING", "") "$,$,$,$,$,$,$);\n" MADE_OF (2, "#1", "#3,#4")
    STOREY (3, "Ground", "0") STOREY (4, "Upper", "3") STOREY (5, "Next door", "0")
    WALL (20, AT ("<0,0,0>"), SOLID ("6,0.3,6")) WALL (21, AT ("<0,2,0>"), SOLID ("6,0.3,3"))
    WALL (22, AT ("<0,9,0>"), SOLID ("6,0.3,6"))
    CONTAINS (30, "#3", "#20,#21") CONTAINS (31, "#5", "#22");
  /* clang-format on */
  g_autoptr (GArray) walls = read_walls (records, 4, 3);

  g_assert_cmpuint (walls->len, ==, 1);
  assert_box (WALL_AT (walls, 0)->contour->bounds, { 0, 0, 4.2 }, { 6, 0.3, 4.2 });
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/geometry/walls/parts-stand-for-a-wall-and-have-its-openings",
                   test_parts_stand_for_a_wall_and_have_its_openings);
  g_test_add_func ("/geometry/walls/a-wall-that-is-part-of-itself-is-its-box",
                   test_a_wall_that_is_part_of_itself_is_its_box);
  g_test_add_func ("/geometry/walls/a-lintel-is-left-out-and-glazing-is-cut",
                   test_a_lintel_is_left_out_and_glazing_is_cut);
  g_test_add_func ("/geometry/walls/a-door-without-an-opening-makes-a-gap-in-its-wall",
                   test_a_door_without_an_opening_makes_a_gap_in_its_wall);
  g_test_add_func ("/geometry/walls/a-tall-wall-shows-on-the-storey-above",
                   test_a_tall_wall_shows_on_the_storey_above);
  return g_test_run ();
}
