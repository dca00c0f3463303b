/* Storeys, their plans, and the rooms that terminals are found in. */

#include "geometry/shapes/fit-plan.h"
#include "geometry/shapes/fit-room-finder.h"
#include "support/test-shapes.h"

/* clang-format off */
static const char storeys[] =
  STOREY (1, "Level 10", "6") STOREY (2, "Level 9", "6") STOREY (3, "", "-3")
  ROOM (4, "9.01", "$", "$") HAS_ROOMS (5, "#2", "#4")
  TERMINAL (10, "A", "$", "$") TERMINAL (11, "B", "$", "$") TERMINAL (12, "C", "$", "$")
  CONTAINS (20, "#1", "#10") CONTAINS (21, "#2", "#11") CONTAINS (22, "#4", "#12")
  NAMED (30, "IFCSANITARYTERMINALTYPE", "Type") "$,$,$,$,.SINK.);\n";

/* The storey's own placement is far below its floor, which is at 3. */
static const char floors[] =
  STOREY (1, "Upper", "-20") STOREY (2, "Other", "10")
  ROOM (10, "1.01", AT ("<0,0,3>"), SOLID ("6,4,2.5"))
  ROOM (11, "1.02", AT ("<7,0,3>"), VIEWS (VIEW ("FootPrint", POLYLINE ("<0,0>,<3,0>,<3,4>,<0,4>"))))
  ROOM (12, "Shapeless", AT ("<0,0,3>"), "$")
  HAS_ROOMS (13, "#1", "#10,#11,#12")
  WALL (20, AT ("<0,-0.2,3>"), SOLID ("10,0.2,3"))
  OPENING (21, "#20", "<1,-0.3,3>", "1,0.4,2")
  OPENING (22, "#20", "<4,-0.3,5>", "1,0.4,0.5")
  WALL (23, AT ("<6,0,3>"), SOLID ("1,4,0.8"))
  WALL (24, AT ("<50,50,10>"), SOLID ("1,1,3"))
  TERMINAL (30, "Turned", WITHIN ("$", TURNED ("<2,1,3>", "$", "[0,1,0]")), SOLID ("0.4,0.6,0.8"))
  TERMINAL (31, "On its back", WITHIN ("$", TURNED ("<4,4,4>", "[0,-1,0]", "[1,0,0]")), SOLID ("0.6,0.2,0.4"))
  TERMINAL (32, "Only placed", AT ("<12,1,3>"), "$")
  TERMINAL (33, "At the origin", AT ("<0,0,3>"), "$")
  TERMINAL (34, "Nowhere", "$", SOLID ("1,1,1"))
  TERMINAL (35, "Stray", AT ("<50000,0,3>"), "$")
  CONTAINS (40, "#1", "#20,#23,#30,#31,#32,#33,#34,#35") CONTAINS (41, "#2", "#24");

/* A flat around two of its rooms, a gallery over one of them, and a yard with only an outline. */
static const char flat[] =
  STOREY (1, "Ground", "0") STOREY (2, "Other", "0")
  ROOM (10, "Flat", AT ("<0,0,0>"), SOLID ("10,4,3"))
  ROOM (11, "Bath", AT ("<0,0,0>"), SOLID ("3,4,3"))
  ROOM (12, "Hall", AT ("<6,0,0>"), SOLID ("4,4,3"))
  ROOM (13, "Gallery", AT ("<6,0,3.2>"), SOLID ("4,4.1,3"))
  ROOM (14, "Yard", AT ("<20,0,0>"), VIEWS (VIEW ("FootPrint", POLYLINE ("<0,0>,<6,0>,<0,6>"))))
  HAS_ROOMS (15, "#1", "#10,#11,#12,#13,#14")
  TERMINAL (20, "T", AT ("<%s>"), "$") CONTAINS (21, "%s", "#20");
/* clang-format on */

static char *
describe_storeys (const GPtrArray *list)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < list->len; i++)
    g_string_append_printf (text, "%s: %u; ", fit_storey_get_title (list->pdata[i]),
                            ((FitStorey *) list->pdata[i])->n_terminals);
  return g_string_free (text, FALSE);
}

static void
test_storeys_rise_and_count_what_is_installed (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", storeys);
  g_autoptr (GPtrArray) list = fit_storeys_list (document);
  g_autoptr (GArray) terminals = fit_plan_list_terminals (document, 2);

  assert_text (describe_storeys (list), "Unnamed: 0; Level 9: 2; Level 10: 1; ");
  g_assert_cmpuint (fit_storeys_find_fullest (list), ==, 1);
  g_assert_cmpmem (terminals->data, terminals->len * sizeof (guint64), ((guint64[]){ 11, 12 }),
                   2 * sizeof (guint64));
}

static void
test_what_is_in_no_storey_comes_last (void)
{
  g_autoptr (FitDocument) document =
      open_nested ("IFC4", STOREY (1, "Roof", "9") TERMINAL (10, "Loose", "$", "$"));
  g_autoptr (GPtrArray) list = fit_storeys_list (document);
  g_autoptr (GArray) terminals = fit_plan_list_terminals (document, FIT_STEP_NO_ID);

  assert_text (describe_storeys (list), "Roof: 0; In no storey: 1; ");
  g_assert_cmpuint (terminals->len, ==, 1);
}

static FitPlan *
read_plan (guint64 storey)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", floors);
  g_autoptr (FitShapeReader) reader = fit_shape_reader_new (document, NULL);
  g_autoptr (GArray) terminals = fit_plan_list_terminals (document, storey);

  return fit_plan_read (reader, storey, terminals);
}

static void
test_rooms_come_from_a_body_or_a_footprint (void)
{
  g_autoptr (FitPlan) plan = read_plan (1);
  const FitPlanRoom *rooms = (FitPlanRoom *) plan->rooms->data;

  g_assert_cmpuint (plan->rooms->len, ==, 2);
  g_assert_cmpstr (rooms[0].name, ==, "1.01");
  g_assert_cmpstr (rooms[0].description, ==, "Room 1.01");
  assert_near (measure_area (rooms[0].contour), 24);
  assert_near (rooms[0].floor, 3);
  assert_near (rooms[0].ceiling, 5.5);
  assert_near (rooms[0].width, 6);
  assert_box (rooms[1].contour->bounds, { 7, 0, 3 }, { 10, 4, 3 });
  assert_point (rooms[1].middle, 8.5, 2, 3);
}

static void
test_walls_are_cut_above_the_floor_with_their_doors (void)
{
  g_autoptr (FitPlan) plan = read_plan (1);
  const FitPlanWall *walls = (FitPlanWall *) plan->walls->data;

  g_assert_cmpuint (plan->walls->len, ==, 2);
  assert_box (walls[0].contour->bounds, { 0, -0.2, 4.2 }, { 10, 0, 4.2 });
  /* The window is above the cut. */
  assert_box (walls[0].openings->bounds, { 1, -0.3, 4.2 }, { 2, 0.1, 4.2 });
  assert_box (walls[1].contour->bounds, { 6, 0, 3.4 }, { 7, 4, 3.4 });
  g_assert_true (fit_mesh_is_empty (walls[1].openings));
}

static void
test_without_rooms_the_storey_gives_the_floor (void)
{
  g_autoptr (FitPlan) plan = read_plan (2);

  assert_box (plan->extent, { 50, 50, 11.2 }, { 51, 51, 11.2 });
}

static FitBounds
find_footprint (const FitPlanMarker *marker)
{
  g_autoptr (FitMesh) face = fit_mesh_new ();

  fit_mesh_add_face (face, marker->footprint, 4);
  /* Its corners go round, and do not cross. */
  assert_near (measure_area (face), 0.24);
  return face->bounds;
}

static void
test_a_marker_is_at_the_middle_of_its_shape (void)
{
  g_autoptr (FitPlan) plan = read_plan (1);

  assert_point (FIT_MARKER_AT (plan, 0)->position, 1.7, 1.2, 3.4);
  assert_box (find_footprint (FIT_MARKER_AT (plan, 0)), { 1.4, 1, 3 }, { 2, 1.4, 3 });
  assert_point (FIT_MARKER_AT (plan, 1)->position, 4.3, 3.8, 4.1);
  assert_box (find_footprint (FIT_MARKER_AT (plan, 1)), { 4, 3.6, 4 }, { 4.6, 4, 4 });
}

static void
test_without_a_shape_only_a_place_of_its_own_counts (void)
{
  g_autoptr (FitPlan) plan = read_plan (1);

  g_assert_cmpuint (plan->markers->len, ==, 4);
  g_assert_cmpuint (plan->n_unplaced, ==, 2);
  g_assert_cmpuint (FIT_MARKER_AT (plan, 2)->record, ==, 32);
  assert_point (FIT_MARKER_AT (plan, 2)->position, 12, 1, 3);
}

static void
test_the_extent_leaves_out_a_stray (void)
{
  g_autoptr (FitPlan) plan = read_plan (1);

  assert_box (plan->extent, { 0, -0.2, 3 }, { 12, 4, 4.2 });
}

static FitDocument *
open_flat (const char *point, const char *container)
{
  g_autofree char *text = g_strdup_printf (flat, point, container);

  return open_nested ("IFC4", text);
}

static char *
find_room (const char *point, const char *container)
{
  g_autoptr (FitDocument) document = open_flat (point, container);

  fit_room_finder_run (document, NULL);
  return g_strdup (fit_place_get_name (find_terminal (document, "T")->inferred_space));
}

static void
test_the_smallest_room_at_its_height_is_inferred (void)
{
  assert_text (find_room ("1,1,1", "#1"), "Bath");
  assert_text (find_room ("4,1,1", "#1"), "Flat");
  assert_text (find_room ("7,1,2.9", "#1"), "Hall");
  assert_text (find_room ("7,1,4", "#1"), "Gallery");
}

static void
test_a_room_reaches_into_its_walls_floor_and_ceiling (void)
{
  assert_text (find_room ("1,-0.29,1", "#1"), "Bath");
  assert_text (find_room ("1,-0.31,1", "#1"), NULL);
  assert_text (find_room ("1,1,-0.49", "#1"), "Bath");
  assert_text (find_room ("1,1,-0.51", "#1"), NULL);
  assert_text (find_room ("1,1,4.99", "#1"), "Bath");
  assert_text (find_room ("1,1,5.01", "#1"), NULL);
  /* An outline is taken to be 2.5 high, and its box is not the room. */
  assert_text (find_room ("21,1,4.49", "#1"), "Yard");
  assert_text (find_room ("21,1,4.51", "#1"), NULL);
  assert_text (find_room ("23.2,3.2,1", "#1"), "Yard");
  assert_text (find_room ("23.3,3.3,1", "#1"), NULL);
}

static void
test_the_files_own_room_and_storey_hold (void)
{
  assert_text (find_room ("1,1,1", "#12"), NULL);
  assert_text (find_room ("1,1,1", "#2"), NULL);
}

static void
test_an_inferred_room_is_not_saved (void)
{
  g_autoptr (FitDocument) document = open_flat ("1,1,1", "#1");
  g_autofree char *before = saved_text (document);

  fit_room_finder_run (document, NULL);
  g_assert_nonnull (find_terminal (document, "T")->inferred_space);
  assert_text (saved_text (document), before);
}

static void
test_rooms_can_be_inferred_in_a_thread (void)
{
  g_autoptr (FitDocument) document = open_flat ("1,1,1", "#1");
  g_autoptr (GMainLoop) loop = g_main_loop_new (NULL, FALSE);
  FitJob *job = NULL;

  g_signal_connect_swapped (document, "rooms-inferred", G_CALLBACK (g_main_loop_quit), loop);
  fit_room_finder_start (document, &job);
  g_main_loop_run (loop);
  g_assert_cmpstr (fit_place_get_name (find_terminal (document, "T")->inferred_space), ==, "Bath");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/geometry/plan/storeys-rise-and-count-what-is-installed",
                   test_storeys_rise_and_count_what_is_installed);
  g_test_add_func ("/geometry/plan/what-is-in-no-storey-comes-last",
                   test_what_is_in_no_storey_comes_last);
  g_test_add_func ("/geometry/plan/rooms-come-from-a-body-or-a-footprint",
                   test_rooms_come_from_a_body_or_a_footprint);
  g_test_add_func ("/geometry/plan/walls-are-cut-above-the-floor-with-their-doors",
                   test_walls_are_cut_above_the_floor_with_their_doors);
  g_test_add_func ("/geometry/plan/without-rooms-the-storey-gives-the-floor",
                   test_without_rooms_the_storey_gives_the_floor);
  g_test_add_func ("/geometry/plan/a-marker-is-at-the-middle-of-its-shape",
                   test_a_marker_is_at_the_middle_of_its_shape);
  g_test_add_func ("/geometry/plan/without-a-shape-only-a-place-of-its-own-counts",
                   test_without_a_shape_only_a_place_of_its_own_counts);
  g_test_add_func ("/geometry/plan/the-extent-leaves-out-a-stray",
                   test_the_extent_leaves_out_a_stray);
  g_test_add_func ("/geometry/plan/the-smallest-room-at-its-height-is-inferred",
                   test_the_smallest_room_at_its_height_is_inferred);
  g_test_add_func ("/geometry/plan/a-room-reaches-into-its-walls-floor-and-ceiling",
                   test_a_room_reaches_into_its_walls_floor_and_ceiling);
  g_test_add_func ("/geometry/plan/the-files-own-room-and-storey-hold",
                   test_the_files_own_room_and_storey_hold);
  g_test_add_func ("/geometry/plan/an-inferred-room-is-not-saved",
                   test_an_inferred_room_is_not_saved);
  g_test_add_func ("/geometry/plan/rooms-can-be-inferred-in-a-thread",
                   test_rooms_can_be_inferred_in_a_thread);
  return g_test_run ();
}
