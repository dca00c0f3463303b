/* Placements, units, and which of an element's representations counts. */

#include "support/test-shapes.h"

/* clang-format off */
#define BRICK BLOCK ("<0,0,0>", "1,2,3")
#define CUBE(side) BLOCK ("<0,0,0>", side "," side "," side)
#define PROJECT(unit) "#1=IFCPROJECT('project',$,'Project',$,$,$,$,$,{IFCUNITASSIGNMENT((" unit "))});\n"
#define FEET "{IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'FOOT',{IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(0.3048)," \
             "{IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)})})}"
#define TYPE(id, name, maps) NAMED (id, "IFCSANITARYTERMINALTYPE", name) "$," maps ",$,$,.SINK.);\n"
#define TYPES(id, type, elements) "#" #id "=IFCRELDEFINESBYTYPE('id" #id "',$,$,$,(" elements ")," type ");\n"
#define PLAN_BODY(items) \
  "{IFCSHAPEREPRESENTATION({IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Plan',*,*,*,*,$,$,.PLAN_VIEW.,$)}," \
  "'Body',$,(" items "))}"

static const char placed[] =
  "#5=IFCLOCALPLACEMENT(" AT ("<100,0,10>") "," TURNED ("<0,5,0>", "$", "[0,1,0]") ");\n"
  TERMINAL (10, "Chained", WITHIN ("#5", AXES ("<2,1,0>")), "$")
  TERMINAL (11, "Beside", WITHIN ("#5", AXES ("<3,0,0>")), "$")
  TERMINAL (12, "Askew", WITHIN ("$", TURNED ("<0,0,0>", "[0,0,7]", "[3,4,9]")), "$")
  TERMINAL (13, "Along x", WITHIN ("$", TURNED ("<0,0,0>", "[1,0,0]", "$")), "$")
  TERMINAL (14, "Flat", WITHIN ("$", "{IFCAXIS2PLACEMENT2D(<7,8>,[-1,0])}"), "$")
  TERMINAL (15, "No direction", WITHIN ("$", TURNED ("<0,0,0>", "[0,0,0]", "[0,0,0]")), "$");

static const char unplaced[] =
  "#5=IFCLOCALPLACEMENT(" WITHIN ("#5", ORIGIN) "," ORIGIN ");\n"
  TERMINAL (10, "Unset", "$", "$")
  TERMINAL (11, "Missing", "#99", "$")
  TERMINAL (12, "Circular", "#5", "$")
  TERMINAL (13, "On a grid", "{IFCGRIDPLACEMENT($,$)}", "$")
  TERMINAL (14, "In space", AT ("<1.E12,0,0>"), "$")
  TERMINAL (15, "Sound", AT ("<1,2,3>"), "$");

static const char ranked[] =
  TERMINAL (10, "Body", "$", VIEWS (VIEW ("Box", CUBE ("3")) "," VIEW ("Facetation", CUBE ("2")) "," VIEW ("BODY", CUBE ("1"))))
  TERMINAL (11, "Other", "$", VIEWS (VIEW ("Box", CUBE ("3")) "," VIEW ("Facetation", CUBE ("2"))))
  TERMINAL (12, "Box", "$", VIEWS (VIEW ("Body", POLYLINE ("<0,0>,<1,1>")) "," VIEW ("Box", CUBE ("3"))))
  TERMINAL (13, "Model", "$", VIEWS (PLAN_BODY (CUBE ("9")) "," VIEW ("Body", CUBE ("4"))))
  TERMINAL (14, "Clearance", "$", VIEWS (VIEW ("Clearance", CUBE ("9"))))
  ROOM (15, "Outlined", "$", VIEWS (VIEW ("FootPrint", "{IFCGEOMETRICCURVESET((" POLYLINE ("<0,0>,<4,0>,<4,3>,<0,3>") "))},"
                                                       POLYLINE ("<1,1>,<2,1>,<2,2>,<1,2>"))));

static const char typed[] =
  TYPE (10, "Shaped", "(" MAP (BRICK) ")")
  TERMINAL (11, "Borrows", WITHIN ("$", TURNED ("<0,0,0>", "[0,-1,0]", "[1,0,0]")), "$")
  TYPES (12, "#10", "#11")
  TYPE (20, "Bare", "$")
  TERMINAL (21, "Empty", "$", "$")
  TERMINAL (22, "Lends", AT ("<50,50,50>"), BODY (BRICK))
  TYPES (23, "#20", "#21,#22");

static const char mapped[] =
  "#5=IFCREPRESENTATIONMAP(" AXES ("<1,0,0>") "," VIEW ("Body", "{IFCRECTANGULARPYRAMID(" ORIGIN ",6,6,4)}") ");\n"
  TERMINAL (10, "Broken", "$", BODY ("{IFCMAPPEDITEM(#5,$)},#99"))
  TERMINAL (11, "Sound", "$", BODY ("{IFCMAPPEDITEM(#5,$)}"));
/* clang-format on */

static FitShapeReader *
open_reader (const char *records)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", records);

  return fit_shape_reader_new (document, NULL);
}

static FitTransform
place (FitShapeReader *reader, guint64 record)
{
  FitTransform placement;

  g_assert_true (fit_shape_reader_read_placement (reader, record, &placement));
  return placement;
}

static FitBounds
read_bounds (FitShapeReader *reader, guint64 record)
{
  g_autoptr (FitMesh) mesh = fit_shape_reader_read (reader, record);

  g_assert_nonnull (mesh);
  return mesh->bounds;
}

static void
test_placements_chain (void)
{
  g_autoptr (FitShapeReader) reader = open_reader (placed);

  assert_point (place (reader, 10).origin, 99, 7, 10);
  assert_point (place (reader, 10).x, 0, 1, 0);
  assert_point (place (reader, 10).y, -1, 0, 0);
  assert_point (place (reader, 11).origin, 100, 8, 10);
}

static void
test_axes_are_made_square_and_of_unit_length (void)
{
  g_autoptr (FitShapeReader) reader = open_reader (placed);

  assert_point (place (reader, 12).x, 0.6, 0.8, 0);
  assert_point (place (reader, 12).y, -0.8, 0.6, 0);
  assert_point (place (reader, 12).z, 0, 0, 1);
  assert_point (place (reader, 13).x, 0, 1, 0);
  assert_point (place (reader, 13).y, 0, 0, 1);
  assert_point (place (reader, 14).origin, 7, 8, 0);
  assert_point (place (reader, 14).y, 0, -1, 0);
  assert_point (place (reader, 15).x, 1, 0, 0);
  assert_point (place (reader, 15).z, 0, 0, 1);
}

static void
test_a_broken_placement_is_none (void)
{
  g_autoptr (FitShapeReader) reader = open_reader (unplaced);
  FitTransform placement;

  for (guint64 record = 10; record <= 14; record++)
    g_assert_false (fit_shape_reader_read_placement (reader, record, &placement));
  assert_point (place (reader, 15).origin, 1, 2, 3);
}

static void
test_lengths_come_out_in_metres (void)
{
  g_autoptr (FitShapeReader) metric =
      open_reader (MILLIMETRE_PROJECT TERMINAL (10, "T", AT ("<1500,0,0>"), BODY (BRICK)));
  g_autoptr (FitShapeReader) imperial =
      open_reader (PROJECT (FEET) TERMINAL (10, "T", AT ("<10,0,0>"), BODY (BRICK)));

  assert_box (read_bounds (metric, 10), { 0 }, { 0.001, 0.002, 0.003 });
  assert_point (place (metric, 10).origin, 1.5, 0, 0);
  assert_point (place (metric, 10).x, 1, 0, 0);
  assert_box (read_bounds (imperial, 10), { 0 }, { 0.3048, 0.6096, 0.9144 });
  assert_point (place (imperial, 10).origin, 3.048, 0, 0);
}

static void
test_the_best_representation_with_faces_counts (void)
{
  g_autoptr (FitShapeReader) reader = open_reader (ranked);

  assert_near (read_bounds (reader, 10).high.x, 1);
  assert_near (read_bounds (reader, 11).high.x, 2);
  assert_near (read_bounds (reader, 12).high.x, 3);
  assert_near (read_bounds (reader, 13).high.x, 4);
  g_assert_null (fit_shape_reader_read (reader, 14));
}

static void
test_a_footprint_is_no_body (void)
{
  g_autoptr (FitShapeReader) reader = open_reader (ranked);
  g_autoptr (FitMesh) footprint = fit_shape_reader_read_footprint (reader, 15);

  assert_near (measure_area (footprint), 12 - 1);
  g_assert_null (fit_shape_reader_read (reader, 15));
  g_assert_null (fit_shape_reader_read_footprint (reader, 10));
}

static FitBounds
read_upright (FitDocument *document, const char *name)
{
  g_autoptr (FitShapeReader) reader = fit_shape_reader_new (document, NULL);
  FitShapeSources sources = fit_shape_sources_of (find_terminal (document, name));
  g_autoptr (FitMesh) mesh = fit_shape_reader_read_upright (reader, &sources, NULL);

  g_assert_nonnull (mesh);
  return mesh->bounds;
}

static void
test_types_and_occurrences_lend_each_other_shapes (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", typed);

  assert_box (read_upright (document, "Bare"), { 0 }, { 1, 2, 3 });
  /* It is installed with its own y upwards. */
  assert_box (read_upright (document, "Shaped"), { 0, -3, 0 }, { 1, 0, 2 });
  assert_box (read_upright (document, "Borrows"), { 0, -3, 0 }, { 1, 0, 2 });
}

static void
test_standing_upright_never_mirrors (void)
{
  static const FitVector ups[] = { { 1, 0, 0 },  { -1, 0, 0 }, { 0, 1, 0 },
                                   { 0, -1, 0 }, { 0, 0, 1 },  { 0, 0, -1 } };

  for (gsize i = 0; i < G_N_ELEMENTS (ups); i++)
    {
      FitTransform placement = { .x.z = ups[i].x, .y.z = ups[i].y, .z.z = ups[i].z };
      FitTransform turn = fit_shape_reader_find_upright (&placement);

      assert_point (fit_transform_direction (&turn, ups[i]), 0, 0, 1);
      assert_near (fit_vector_dot (fit_vector_cross (turn.x, turn.y), turn.z), 1);
    }
}

static void
test_a_shared_map_outlasts_a_broken_shape_and_a_box (void)
{
  g_autoptr (FitShapeReader) reader = open_reader (mapped);
  g_autoptr (FitMesh) mesh = NULL;
  FitBounds box;

  g_assert_false (fit_shape_reader_read_box (reader, 10, &box));
  g_assert_null (fit_shape_reader_read (reader, 10));
  g_assert_true (fit_shape_reader_read_box (reader, 11, &box));
  assert_box (box, { 1, 0, 0 }, { 7, 6, 4 });
  mesh = fit_shape_reader_read (reader, 11);
  assert_near (measure_area (mesh), 36 + 4 * 15);
}

static void
test_once_cancelled_nothing_has_a_shape (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", ranked);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (FitShapeReader) reader = fit_shape_reader_new (document, cancellable);

  assert_near (read_bounds (reader, 10).high.x, 1);
  g_cancellable_cancel (cancellable);
  g_assert_null (fit_shape_reader_read (reader, 10));
}

static void
test_a_place_without_a_shape_has_nothing_to_stand_upright (void)
{
  g_autoptr (FitShapeReader) reader = open_reader (placed);

  g_assert_null (fit_shape_reader_read_upright (reader, &(FitShapeSources){ { 10 }, 1 }, NULL));
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/geometry/reader/placements-chain", test_placements_chain);
  g_test_add_func ("/geometry/reader/axes-are-made-square-and-of-unit-length",
                   test_axes_are_made_square_and_of_unit_length);
  g_test_add_func ("/geometry/reader/a-broken-placement-is-none", test_a_broken_placement_is_none);
  g_test_add_func ("/geometry/reader/lengths-come-out-in-metres", test_lengths_come_out_in_metres);
  g_test_add_func ("/geometry/reader/the-best-representation-with-faces-counts",
                   test_the_best_representation_with_faces_counts);
  g_test_add_func ("/geometry/reader/a-footprint-is-no-body", test_a_footprint_is_no_body);
  g_test_add_func ("/geometry/reader/types-and-occurrences-lend-each-other-shapes",
                   test_types_and_occurrences_lend_each_other_shapes);
  g_test_add_func ("/geometry/reader/standing-upright-never-mirrors",
                   test_standing_upright_never_mirrors);
  g_test_add_func ("/geometry/reader/a-shared-map-outlasts-a-broken-shape-and-a-box",
                   test_a_shared_map_outlasts_a_broken_shape_and_a_box);
  g_test_add_func ("/geometry/reader/once-cancelled-nothing-has-a-shape",
                   test_once_cancelled_nothing_has_a_shape);
  g_test_add_func ("/geometry/reader/a-place-without-a-shape-has-nothing-to-stand-upright",
                   test_a_place_without_a_shape_has_nothing_to_stand_upright);
  return g_test_run ();
}
