/* Each sort of solid, face set and mapped item, by its box and the area of its skin. */

#include "support/test-shapes.h"

/* clang-format off */
#define OFF_AXIS "{IFCRECTANGLEPROFILEDEF(.AREA.,$,{IFCAXIS2PLACEMENT2D(<3,0>,$)},2,4)}"
#define REVOLUTION(angle) \
  "{IFCREVOLVEDAREASOLID(" OFF_AXIS "," ORIGIN ",{IFCAXIS1PLACEMENT(<1,0,0>,[0,1,0])}," angle ")}"
#define TAPER(end) "{IFCEXTRUDEDAREASOLIDTAPERED(" RECTANGLE ("8,8") "," ORIGIN ",[0,0,1],4," end ")}"
#define BRICK BLOCK ("<0,0,0>", "1,2,3")
#define BRICK_AREA 22
#define CUT(solid) "{IFCBOOLEANRESULT(.DIFFERENCE.," solid "," BLOCK ("<0,0,0>", "9,9,1") ")}"

/* What is turned keeps the section at its start and at its end, even where those meet. */
static const ShapeCase solids[] = {
  { "extrusion", EXTRUSION (RECTANGLE ("4,2"), "3"), { { -2, -1, 0 }, { 2, 1, 3 } }, 16 + 36 },
  { "extrusion-of-a-ring-has-inner-sides",
    EXTRUSION ("{IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,4,4,1,$,$)}", "1"),
    { { -2, -2, 0 }, { 2, 2, 1 } }, 24 + 16 + 8 },
  { "slanting-extrusion", "{IFCEXTRUDEDAREASOLID(" RECTANGLE ("4,2") ",$,[3,0,4],5)}",
    { { -2, -1, 0 }, { 5, 1, 4 } }, 16 + 2 * 16 + 2 * 10 },
  { "extrusion-follows-its-position",
    "{IFCEXTRUDEDAREASOLID(" RECTANGLE ("4,2") "," TURNED ("<10,0,0>", "[1,0,0]", "[0,0,1]") ",[0,0,1],3)}",
    { { 10, -1, -2 }, { 13, 1, 2 } }, 52 },
  { "taper", TAPER (RECTANGLE ("2,2")), { { -4, -4, 0 }, { 4, 4, 4 } }, 64 + 4 + 4 * 25 },
  { "taper-to-another-sort-stays-straight", TAPER ("{IFCCIRCLEPROFILEDEF(.AREA.,$,$,1)}"),
    { { -4, -4, 0 }, { 4, 4, 4 } }, 128 + 128, .is_approximate = TRUE },
  /* By Pappus: the rim of 12 has its middle 2 from the axis. */
  { "quarter-turn", REVOLUTION ("1.5707963"), { { 1, -2, -3 }, { 4, 2, 0 } }, 12 * G_PI + 16, ROUND },
  { "no-more-than-a-full-turn", REVOLUTION ("360"), { { -2, -2, -3 }, { 4, 2, 3 } }, 48 * G_PI + 16, ROUND },
  /* It has only 16 sides. */
  { "tube", "{IFCSWEPTDISKSOLID(" POLYLINE ("<0,0,0>,<4,0,0>,<4,0,0>,<10,0,0>") ",1,$,$,$)}",
    { { 0, -1, -1 }, { 10, 1, 1 } }, 22 * G_PI, 0.01, TRUE },
  { "tube-round-a-ring", "{IFCSWEPTDISKSOLID({IFCCIRCLE(" ORIGIN ",5)},1,$,$,$)}",
    { { -6, -6, -1 }, { 6, 6, 1 } }, 20 * G_PI * G_PI + 2 * G_PI, 0.01, TRUE },
  { "block", BLOCK ("<1,1,1>", "1,2,3"), { { 1, 1, 1 }, { 2, 3, 4 } }, BRICK_AREA },
  { "pyramid", "{IFCRECTANGULARPYRAMID(" AXES ("<0,0,1>") ",10,18,12)}",
    { { 0, 0, 1 }, { 10, 18, 13 } }, 180 + 10 * 15 + 18 * 13 },
  { "cylinder", "{IFCRIGHTCIRCULARCYLINDER(" AXES ("<5,0,0>") ",3,2)}",
    { { 3, -2, 0 }, { 7, 2, 3 } }, 20 * G_PI + 12, ROUND },
  { "cone", "{IFCRIGHTCIRCULARCONE(" ORIGIN ",4,3)}", { { -3, -3, 0 }, { 3, 3, 4 } }, 24 * G_PI + 12, ROUND },
  { "sphere", "{IFCSPHERE(" AXES ("<0,0,5>") ",2)}", { { -2, -2, 3 }, { 2, 2, 7 } }, 20 * G_PI, ROUND },
  { "tree", "{IFCCSGSOLID(" BRICK ")}", { { 0 }, { 1, 2, 3 } }, BRICK_AREA },
  { "what-is-cut-stays-whole", CUT (CUT (BRICK)), { { 0 }, { 1, 2, 3 } }, BRICK_AREA, .is_approximate = TRUE },
  { "bounding-box", "{IFCBOUNDINGBOX(<1,1,1>,1,2,3)}", { { 1, 1, 1 }, { 2, 3, 4 } }, BRICK_AREA,
    .is_approximate = TRUE },
  { "lines-and-points-add-nothing", BRICK "," POLYLINE ("<0,0,0>,<9,9,9>") ",<8,8,8>,{IFCGEOMETRICSET((<7,7,7>))}",
    { { 0 }, { 1, 2, 3 } }, BRICK_AREA },
  { "an-unknown-item-is-left-out", BRICK ",{IFCSECTIONEDSPINE($,$,$)}", { { 0 }, { 1, 2, 3 } }, BRICK_AREA,
    .is_approximate = TRUE },
  { "an-unknown-profile-is-left-out", BRICK "," EXTRUSION ("{IFCCENTERLINEPROFILEDEF(.AREA.,$,$,1)}", "9"),
    { { 0 }, { 1, 2, 3 } }, BRICK_AREA, .is_approximate = TRUE },
  { "an-unknown-curve-is-left-out", BRICK "," EXTRUSION (OUTLINE ("{IFCOFFSETCURVE2D($,1,.F.)}"), "9"),
    { { 0 }, { 1, 2, 3 } }, BRICK_AREA, .is_approximate = TRUE },
};

#define LOOP(entity, points) "{" entity "({IFCPOLYLOOP((" points "))},.T.)}"
#define TRIANGLE "{IFCFACE((" LOOP ("IFCFACEOUTERBOUND", "<0,0,0>,<4,0,0>,<0,0,3>") "))}"
#define FRAME "{IFCFACE((" LOOP ("IFCFACEOUTERBOUND", "<0,0,0>,<4,0,0>,<4,5,0>,<0,5,0>") "," \
                           LOOP ("IFCFACEBOUND", "<1,1,0>,<2,1,0>,<2,3,0>,<1,3,0>") "))}"
#define SHELL(entity) "{" entity "((" TRIANGLE "," FRAME "))}"
#define CORNERS "{IFCCARTESIANPOINTLIST3D(((0,0,0),(4,0,0),(4,5,0),(0,5,0),(0,0,3)," \
                "(1,1,0),(2,1,0),(2,3,0),(1,3,0),(99,99,99)))}"
#define FACES_BOX { { 0 }, { 4, 5, 3 } }

static const ShapeCase faces[] = {
  { "brep", "{IFCFACETEDBREP(" SHELL ("IFCCLOSEDSHELL") ")}", FACES_BOX, 6 + 18 },
  { "voids-are-not-seen",
    "{IFCFACETEDBREPWITHVOIDS(" SHELL ("IFCCLOSEDSHELL") ",({IFCCLOSEDSHELL((" TRIANGLE "))}))}", FACES_BOX, 24 },
  { "shell-model", "{IFCSHELLBASEDSURFACEMODEL((" SHELL ("IFCOPENSHELL") ",{IFCOPENSHELL((" TRIANGLE "))}))}",
    FACES_BOX, 30 },
  { "face-model", "{IFCFACEBASEDSURFACEMODEL((" SHELL ("IFCCONNECTEDFACESET") "))}", FACES_BOX, 24 },
  { "triangles", "{IFCTRIANGULATEDFACESET(" CORNERS ",$,$,((1,2,5),(1,2,3)),$)}", FACES_BOX, 6 + 10 },
  { "triangles-by-way-of-an-index", "{IFCTRIANGULATEDFACESET(" CORNERS ",$,$,((4,3,1),(4,3,2)),(5,3,2,1))}",
    FACES_BOX, 16 },
  { "an-index-of-normals-is-passed-over",
    "{IFCTRIANGULATEDFACESET(" CORNERS ",$,$,((1,2,5),(1,2,3)),((1,1,1),(2,2,2)))}", FACES_BOX, 16 },
  { "polygons-with-a-hole",
    "{IFCPOLYGONALFACESET(" CORNERS ",$,({IFCINDEXEDPOLYGONALFACE((1,2,5))},"
    "{IFCINDEXEDPOLYGONALFACEWITHVOIDS((1,2,3,4),((6,7,8,9)))}),$)}", FACES_BOX, 24 },
};

#define EDGE_IN_SENSE(from, to, curve, sense) \
  "{IFCORIENTEDEDGE(*,*,{IFCEDGECURVE({IFCVERTEXPOINT(" from ")},{IFCVERTEXPOINT(" to ")}," curve ",.T.)}," sense ")}"
#define EDGE(from, to, curve) EDGE_IN_SENSE (from, to, curve, ".T.")
#define BACK(from, to, curve) EDGE_IN_SENSE (from, to, curve, ".F.")
#define STRAIGHT(from, to) EDGE (from, to, "{IFCLINE(" from ",$)}")
#define RING(height) "{IFCCIRCLE(" AXES ("<0,0," height ">") ",2)}"
#define RIM(entity, edges) "{" entity "({IFCEDGELOOP((" edges "))},.T.)}"
#define OUTER(edges) RIM ("IFCFACEOUTERBOUND", edges)
#define ADVANCED(rims, surface) "{IFCADVANCEDBREP({IFCCLOSEDSHELL(({IFCADVANCEDFACE((" rims ")," surface ",.T.)}))})}"
#define CYLINDER "{IFCCYLINDRICALSURFACE(" ORIGIN ",2)}"
#define SQUARE(low, high) \
  STRAIGHT ("<" low "," low ",0>", "<" high "," low ",0>") "," STRAIGHT ("<" high "," low ",0>", "<" high "," high ",0>") "," \
  STRAIGHT ("<" high "," high ",0>", "<" low "," high ",0>") "," STRAIGHT ("<" low "," high ",0>", "<" low "," low ",0>")
#define SHEET "{IFCBSPLINESURFACEWITHKNOTS(1,1,((<0,0,0>,<0,1,0>,<0,8,0>),(<8,0,0>,<8,1,0>,<8,8,0>))," \
              ".UNSPECIFIED.,.F.,.F.,.F.,(2,2),(2,1,2),(0,1),(0,1,8),.UNSPECIFIED.)}"
#define QUARTER_PIPE \
  "{IFCRATIONALBSPLINESURFACEWITHKNOTS(2,1,((<2,0,0>,<2,0,3>),(<2,2,0>,<2,2,3>),(<0,2,0>,<0,2,3>)),.UNSPECIFIED.," \
  ".F.,.F.,.F.,(3,3),(2,2),(0,1),(0,1),.UNSPECIFIED.,((1,1),(0.70710678,0.70710678),(1,1)))}"
#define QUARTER_RIM \
  EDGE ("<2,0,0>", "<0,2,0>", RING ("0")) "," STRAIGHT ("<0,2,0>", "<0,2,3>") "," \
  BACK ("<2,0,3>", "<0,2,3>", RING ("3")) "," STRAIGHT ("<2,0,3>", "<2,0,0>")

static const ShapeCase curved_faces[] = {
  { "a-plane-whose-hole-comes-first",
    ADVANCED (RIM ("IFCFACEBOUND", EDGE ("<2,0,0>", "<2,0,0>", RING ("0"))) "," OUTER (SQUARE ("-3", "3")),
              "{IFCPLANE(" ORIGIN ")}"),
    { { -3, -3, 0 }, { 3, 3, 0 } }, 36 - 4 * G_PI, ROUND, TRUE },
  { "a-plain-face-with-edges", "{IFCFACE((" OUTER (SQUARE ("0", "3")) "))}", { { 0 }, { 3, 3, 0 } }, 9, EXACT, TRUE },
  { "part-of-a-cylinder", ADVANCED (OUTER (QUARTER_RIM), CYLINDER), { { 0 }, { 2, 2, 3 } }, 3 * G_PI, ROUND, TRUE },
  { "a-hole-in-a-curved-face-is-not-cut",
    ADVANCED (OUTER (QUARTER_RIM) "," RIM ("IFCFACEBOUND", STRAIGHT ("<1.6,1.2,1>", "<1.2,1.6,1>") ","
              STRAIGHT ("<1.2,1.6,1>", "<1.2,1.6,2>") "," STRAIGHT ("<1.2,1.6,2>", "<1.6,1.2,1>")), CYLINDER),
    { { 0 }, { 2, 2, 3 } }, 3 * G_PI, ROUND, TRUE },
  { "a-side-of-two-edges",
    ADVANCED (OUTER (STRAIGHT ("<0,2,0>", "<0,2,1>") "," STRAIGHT ("<0,2,1>", "<0,2,3>") ","
                     BACK ("<2,0,3>", "<0,2,3>", RING ("3")) "," STRAIGHT ("<2,0,3>", "<2,0,0>") ","
                     EDGE ("<2,0,0>", "<0,2,0>", RING ("0"))), CYLINDER),
    { { 0 }, { 2, 2, 3 } }, 3 * G_PI, ROUND, TRUE },
  { "a-cylinder-with-a-seam",
    ADVANCED (OUTER (EDGE ("<2,0,0>", "<2,0,0>", RING ("0")) "," STRAIGHT ("<2,0,0>", "<2,0,3>") ","
                     BACK ("<2,0,3>", "<2,0,3>", RING ("3")) "," STRAIGHT ("<2,0,3>", "<2,0,0>")), CYLINDER),
    { { -2, -2, 0 }, { 2, 2, 3 } }, 12 * G_PI, ROUND, TRUE },
  { "a-cylinder-between-rims-that-start-apart",
    ADVANCED (OUTER (EDGE ("<2,0,0>", "<2,0,0>", RING ("0"))) ","
              RIM ("IFCFACEBOUND", BACK ("<0,2,3>", "<0,2,3>", RING ("3"))), CYLINDER),
    { { -2, -2, 0 }, { 2, 2, 3 } }, 12 * G_PI, ROUND, TRUE },
  { "a-rational-spline-surface", ADVANCED (OUTER (QUARTER_RIM), QUARTER_PIPE), { { 0 }, { 2, 2, 3 } }, 3 * G_PI, ROUND, TRUE },
  { "a-spline-surface-ends-at-the-rim", ADVANCED (OUTER (SQUARE ("2", "4")), SHEET),
    { { 2, 2, 0 }, { 4, 4, 0 } }, 4, EXACT, TRUE },
};

#define OPERATOR(x, y, origin, scale) "{IFCCARTESIANTRANSFORMATIONOPERATOR3D(" x "," y "," origin "," scale ",$)}"
#define MAPPED(map, target) "{IFCMAPPEDITEM(" map "," target ")}"
#define SHIFTED(map, origin) MAPPED (map, OPERATOR ("$", "$", origin, "$"))

static const ShapeCase mapped_items[] = {
  { "shifted", SHIFTED (MAP (BRICK), "<10,20,30>"), { { 10, 20, 30 }, { 11, 22, 33 } }, BRICK_AREA },
  { "turned", MAPPED (MAP (BRICK), OPERATOR ("[0,1,0]", "[-1,0,0]", "<0,0,0>", "$")),
    { { -2, 0, 0 }, { 0, 1, 3 } }, BRICK_AREA },
  { "mirrored", MAPPED (MAP (BRICK), OPERATOR ("[-1,0,0]", "[0,1,0]", "<0,0,0>", "$")),
    { { -1, 0, 0 }, { 0, 2, 3 } }, BRICK_AREA },
  { "scaled-before-it-is-shifted", MAPPED (MAP (BRICK), OPERATOR ("$", "$", "<1,0,0>", "2")),
    { { 1, 0, 0 }, { 3, 4, 6 } }, 4 * BRICK_AREA },
  { "scaled-unevenly", MAPPED (MAP (BRICK), "{IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,$,<0,0,0>,6,$,3,2)}"),
    { { 0 }, { 6, 6, 6 } }, 216 },
  { "the-origin-comes-before-the-target",
    MAPPED ("{IFCREPRESENTATIONMAP(" AXES ("<5,0,0>") "," VIEW ("Body", BRICK) ")}", OPERATOR ("$", "$", "<0,0,0>", "2")),
    { { 10, 0, 0 }, { 12, 4, 6 } }, 4 * BRICK_AREA },
  { "nested", MAPPED (MAP (SHIFTED (MAP (BRICK), "<1,0,0>")), OPERATOR ("$", "$", "<0,0,0>", "2")),
    { { 2, 0, 0 }, { 4, 4, 6 } }, 4 * BRICK_AREA },
  { "used-twice", SHIFTED ("#20", "<0,0,0>") "," SHIFTED ("#20", "<5,0,0>"), { { 0 }, { 6, 2, 3 } }, 2 * BRICK_AREA,
    .records = "#20=IFCREPRESENTATIONMAP(" ORIGIN "," VIEW ("Body", BRICK) ");\n" },
  { "approximate-within", SHIFTED (MAP (CUT (BRICK)), "<0,0,0>"), { { 0 }, { 1, 2, 3 } }, BRICK_AREA,
    .is_approximate = TRUE },
};

/* A sound item beside a broken one does not save the shape. */
#define AND BRICK ","

static const ShapeCase broken[] = {
  { "no-items", "" },
  { "a-missing-item", AND "#99" },
  { "a-missing-profile", AND EXTRUSION ("#99", "1") },
  { "text-for-a-number", AND EXTRUSION (RECTANGLE ("1,1"), "'deep'") },
  { "a-point-with-one-coordinate", AND BLOCK ("<1>", "1,1,1") },
  { "a-number-for-a-list", AND "{IFCFACETEDBREP({IFCCLOSEDSHELL(7)})}" },
  { "a-huge-number", BLOCK ("<0,0,0>", "1.E300,1,1") },
  { "beyond-the-earth", BLOCK ("<2.E9,0,0>", "1,1,1") },
  { "too-small-to-see", BLOCK ("<0,0,0>", "1.E-8,1.E-8,1.E-8") },
  { "an-index-of-zero", AND "{IFCTRIANGULATEDFACESET(" CORNERS ",$,$,((0,1,2)),$)}" },
  { "an-index-past-the-end", AND "{IFCTRIANGULATEDFACESET(" CORNERS ",$,$,((1,2,11)),$)}" },
  { "too-few-knots",
    AND EXTRUSION (OUTLINE ("{IFCBSPLINECURVEWITHKNOTS(2,(<0,0>,<1,2>,<2,0>),$,$,$,(3,2),(0,1),$)}"), "1") },
  { "a-weight-of-zero",
    AND EXTRUSION (OUTLINE ("{IFCRATIONALBSPLINECURVEWITHKNOTS(2,(<0,0>,<1,2>,<2,0>),$,$,$,(3,3),(0,1),$,(1,0,1))}"), "1") },
  { "a-map-within-itself", AND SHIFTED ("#20", "<0,0,0>"),
    .records = "#20=IFCREPRESENTATIONMAP(" ORIGIN "," VIEW ("Body", SHIFTED ("#20", "<1,0,0>")) ");\n" },
  { "a-tree-that-is-its-own-root", AND "#20", .records = "#20=IFCCSGSOLID(#20);\n" },
  { "a-cut-of-itself", AND "#20", .records = "#20=IFCBOOLEANRESULT(.DIFFERENCE.,#20,#20);\n" },
  { "a-profile-derived-from-itself", AND EXTRUSION ("#20", "1"),
    .records = "#20=IFCDERIVEDPROFILEDEF(.AREA.,$,#20,$,$);\n" },
  { "a-curve-made-of-itself", AND EXTRUSION (OUTLINE ("#20"), "1"),
    .records = "#20=IFCCOMPOSITECURVE(({IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#20)}),.F.);\n" },
};
/* clang-format on */

static void
test_a_long_chain_of_cuts_is_no_nesting (void)
{
  g_autoptr (GString) records = g_string_new ("#100=IFCCSGSOLID(" BRICK ");\n");
  g_autoptr (FitMesh) mesh = NULL;

  for (int id = 101; id <= 400; id++)
    g_string_append_printf (records, "#%d=IFCBOOLEANRESULT(.DIFFERENCE.,#%d,#100);\n", id, id - 1);
  mesh = read_items ("#400", records->str);
  assert_near (measure_area (mesh), BRICK_AREA);
}

static void
test_a_shape_that_doubles_at_each_level_is_given_up (void)
{
  g_autoptr (GString) records =
      g_string_new ("#100=IFCREPRESENTATIONMAP($," VIEW ("Body", BRICK) ");\n");
  g_autoptr (FitMesh) eight = NULL;

  for (int id = 101; id <= 140; id++)
    g_string_append_printf (records,
                            "#%d=IFCREPRESENTATIONMAP($," VIEW (
                                "Body", MAPPED ("#%d", "$") "," MAPPED ("#%d", "$")) ");\n",
                            id, id - 1, id - 1);
  eight = read_items (MAPPED ("#103", "$"), records->str);
  assert_near (measure_area (eight), 8 * BRICK_AREA);
  g_assert_null (read_items (MAPPED ("#140", "$"), records->str));
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  add_shape_cases ("/geometry/solids", solids, G_N_ELEMENTS (solids));
  add_shape_cases ("/geometry/faces", faces, G_N_ELEMENTS (faces));
  add_shape_cases ("/geometry/curved-faces", curved_faces, G_N_ELEMENTS (curved_faces));
  add_shape_cases ("/geometry/mapped-items", mapped_items, G_N_ELEMENTS (mapped_items));
  add_shape_cases ("/geometry/no-shape", broken, G_N_ELEMENTS (broken));
  g_test_add_func ("/geometry/solids/a-long-chain-of-cuts-is-no-nesting",
                   test_a_long_chain_of_cuts_is_no_nesting);
  g_test_add_func ("/geometry/no-shape/doubling-at-each-level",
                   test_a_shape_that_doubles_at_each_level_is_given_up);
  return g_test_run ();
}
