/* Each sort of profile, and of curve around one. The expected figures come from plane geometry. */

#include "support/test-shapes.h"

typedef struct
{
  const char *name;
  const char *profile;
  FitBounds box;
  double area;
  FitVector middle; /* its centre of gravity, which tells it from its mirror image */
  double tolerance;
  const char *records;
} Case;

/* clang-format off */
#define FLAT_AXES(point, x) "{IFCAXIS2PLACEMENT2D(" point "," x ")}"
#define CIRCLE(radius) "{IFCCIRCLE(" FLAT_AXES ("<0,0>", "$") "," radius ")}"
#define ELLIPSE "{IFCELLIPSE(" FLAT_AXES ("<0,0>", "$") ",4,2)}"
#define PARAMETER(number) "IFCPARAMETERVALUE(" number ")"
#define TRIMMED(curve, from, to, sense) \
  "{IFCTRIMMEDCURVE(" curve ",(" from "),(" to ")," sense ",.UNSPECIFIED.)}"
#define SEGMENT(sense, curve) "{IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.," sense "," curve ")}"
#define COMPOSITE(segments) "{IFCCOMPOSITECURVE((" segments "),.F.)}"
#define INDEXED(points, segments) \
  "{IFCINDEXEDPOLYCURVE({IFCCARTESIANPOINTLIST2D((" points "))}," segments ",.F.)}"
#define WEDGE OUTLINE (POLYLINE ("<0,0>,<6,0>,<0,3>,<0,0>"))
#define DEGREES \
  "#1=IFCPROJECT('project',$,'Project',$,$,$,$,$,{IFCUNITASSIGNMENT((#2))});\n" \
  "#2=IFCCONVERSIONBASEDUNIT($,.PLANEANGLEUNIT.,'DEGREE',{IFCMEASUREWITHUNIT(" \
  "IFCPLANEANGLEMEASURE(0.0174532925199433),{IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)})});\n"

/* Of a half disc of radius 1, from its straight side. */
#define HALF_DISC_MIDDLE (4 / (3 * G_PI))

static const Case profiles[] = {
  { "rectangle", RECTANGLE ("4,2"), { { -2, -1 }, { 2, 1 } }, 8 },
  { "placed-and-turned", "{IFCRECTANGLEPROFILEDEF(.AREA.,$," FLAT_AXES ("<10,20>", "[0,1]") ",4,2)}",
    { { 9, 18 }, { 11, 22 } }, 8, { 10, 20 } },
  { "rounded-rectangle", "{IFCROUNDEDRECTANGLEPROFILEDEF(.AREA.,$,$,4,2,0.5)}",
    { { -2, -1 }, { 2, 1 } }, 8 - (4 - G_PI) * 0.25, { 0 }, ROUND },
  { "rounding-stops-at-half-the-side", "{IFCROUNDEDRECTANGLEPROFILEDEF(.AREA.,$,$,4,2,9)}",
    { { -2, -1 }, { 2, 1 } }, 4 + G_PI, { 0 }, ROUND },
  { "hollow-rectangle", "{IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,4,2,0.5,$,$)}",
    { { -2, -1 }, { 2, 1 } }, 8 - 3 },
  { "hollow-rectangle-with-fillets", "{IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,4,2,0.5,0.5,1)}",
    { { -2, -1 }, { 2, 1 } }, (4 + G_PI) - (2 + G_PI / 4), { 0 }, ROUND },
  { "circle", "{IFCCIRCLEPROFILEDEF(.AREA.,$,$,2)}", { { -2, -2 }, { 2, 2 } }, 4 * G_PI, { 0 }, ROUND },
  { "hollow-circle", "{IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,2,0.5)}",
    { { -2, -2 }, { 2, 2 } }, (4 - 2.25) * G_PI, { 0 }, ROUND },
  { "ellipse", "{IFCELLIPSEPROFILEDEF(.AREA.,$,$,3,1)}", { { -3, -1 }, { 3, 1 } }, 3 * G_PI, { 0 }, ROUND },
  /* A square of area 4 with its middle at (-1, 0), and a triangle of 2 with its middle at (2/3, -1/3). */
  { "trapezium", "{IFCTRAPEZIUMPROFILEDEF(.AREA.,$,$,4,2,2,0)}",
    { { -2, -1 }, { 2, 1 } }, 6, { (4 * -1 + 2 * 2 / 3.0) / 6, 2 * (-1 / 3.0) / 6 } },
  { "overhanging-trapezium-is-centred-on-its-box", "{IFCTRAPEZIUMPROFILEDEF(.AREA.,$,$,4,4,2,2)}",
    { { -3, -1 }, { 3, 1 } }, 8 },
  { "i-section", "{IFCISHAPEPROFILEDEF(.AREA.,$,$,6,10,2,1,$,$,$)}", { { -3, -5 }, { 3, 5 } }, 12 + 16 },
  { "l-section", "{IFCLSHAPEPROFILEDEF(.AREA.,$,$,10,6,1,$,$,$)}",
    { { -3, -5 }, { 3, 5 } }, 10 + 5, { (10 * -2.5 + 5 * 0.5) / 15, 5 * -4.5 / 15 } },
  { "l-section-of-equal-legs", "{IFCLSHAPEPROFILEDEF(.AREA.,$,$,4,$,2,$,$,$)}",
    { { -2, -2 }, { 2, 2 } }, 12, { -1 / 3.0, -1 / 3.0 } },
  { "t-section", "{IFCTSHAPEPROFILEDEF(.AREA.,$,$,10,6,2,1,$,$,$,$,$)}",
    { { -3, -5 }, { 3, 5 } }, 6 + 18, { 0, (6 * 4.5 + 18 * -0.5) / 24 } },
  { "u-section", "{IFCUSHAPEPROFILEDEF(.AREA.,$,$,10,6,2,1,$,$,$)}",
    { { -3, -5 }, { 3, 5 } }, 20 + 8, { (20 * -2 + 8 * 1) / 28.0, 0 } },
  { "c-section", "{IFCCSHAPEPROFILEDEF(.AREA.,$,$,10,6,1,3,$)}",
    { { -3, -5 }, { 3, 5 } }, 10 + 10 + 4, { (10 * -2.5 + 10 * 0.5 + 4 * 2.5) / 24, 0 } },
  { "z-section", "{IFCZSHAPEPROFILEDEF(.AREA.,$,$,10,6,2,1,$,$)}", { { -5, -5 }, { 5, 5 } }, 20 + 8 },
  { "arbitrary", WEDGE, { { 0, 0 }, { 6, 3 } }, 9, { 2, 1 } },
  { "arbitrary-with-holes",
    "{IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$," POLYLINE ("<0,0>,<8,0>,<8,4>,<0,4>") ",("
    POLYLINE ("<1,1>,<3,1>,<3,3>,<1,3>") "," POLYLINE ("<4,1>,<5,1>,<5,3>,<4,3>") "))}",
    { { 0, 0 }, { 8, 4 } }, 32 - 4 - 2, { (32 * 4 - 4 * 2 - 2 * 4.5) / 26, 2 } },
  { "derived",
    "{IFCDERIVEDPROFILEDEF(.AREA.,$," WEDGE ",{IFCCARTESIANTRANSFORMATIONOPERATOR2D([0,1],$,<1,0>,2)},$)}",
    { { -5, 0 }, { 1, 12 } }, 36, { -1, 4 } },
  { "mirrored", "{IFCMIRROREDPROFILEDEF(.AREA.,$," WEDGE ",*,$)}", { { -6, 0 }, { 0, 3 } }, 9, { -2, 1 } },
  { "composite",
    "{IFCCOMPOSITEPROFILEDEF(.AREA.,$,(" WEDGE ",{IFCRECTANGLEPROFILEDEF(.AREA.,$,"
    FLAT_AXES ("<-4,1>", "$") ",3,3)}),$)}",
    { { -5.5, -0.5 }, { 6, 3 } }, 18, { -1, 1 } },
};

/* A chord closes each one that is open. */
static const Case curves[] = {
  { "circle", OUTLINE (CIRCLE ("2")), { { -2, -2 }, { 2, 2 } }, 4 * G_PI, { 0 }, ROUND },
  { "ellipse", OUTLINE (ELLIPSE), { { -4, -2 }, { 4, 2 } }, 8 * G_PI, { 0 }, ROUND },
  { "arc-between-points", OUTLINE (TRIMMED (CIRCLE ("1"), "<1,0>", "<-1,0>", ".T.")),
    { { -1, 0 }, { 1, 1 } }, G_PI / 2, { 0, HALF_DISC_MIDDLE }, ROUND },
  { "arc-against-the-sense", OUTLINE (TRIMMED (CIRCLE ("1"), "<0,1>", "<0,-1>", ".F.")),
    { { 0, -1 }, { 1, 1 } }, G_PI / 2, { HALF_DISC_MIDDLE, 0 }, ROUND },
  { "arc-in-radians-through-zero",
    OUTLINE (TRIMMED (CIRCLE ("1"), PARAMETER ("4.712389"), PARAMETER ("1.570796"), ".T.")),
    { { 0, -1 }, { 1, 1 } }, G_PI / 2, { HALF_DISC_MIDDLE, 0 }, ROUND },
  { "arc-in-degrees", OUTLINE (TRIMMED (CIRCLE ("1"), PARAMETER ("90"), PARAMETER ("270"), ".T.")),
    { { -1, -1 }, { 0, 1 } }, G_PI / 2, { -HALF_DISC_MIDDLE, 0 }, ROUND, DEGREES },
  { "a-point-wins-over-a-parameter",
    OUTLINE (TRIMMED (CIRCLE ("1"), PARAMETER ("0") ",<1,0>", PARAMETER ("180") ",<-1,0>", ".T.")),
    { { -1, 0 }, { 1, 1 } }, G_PI / 2, { 0, HALF_DISC_MIDDLE }, ROUND },
  { "ends-that-meet-give-the-whole-circle", OUTLINE (TRIMMED (CIRCLE ("1"), "<0,1>", "<0,1>", ".T.")),
    { { -1, -1 }, { 1, 1 } }, G_PI, { 0 }, ROUND },
  /* A half disc that faces 45°, stretched by 4 and 2. */
  { "arc-of-an-ellipse", OUTLINE (TRIMMED (ELLIPSE, "<2.828427,-1.414214>", "<-2.828427,1.414214>", ".T.")),
    { { -2 * G_SQRT2, -G_SQRT2 }, { 4, 2 } }, 4 * G_PI,
    { 2 * G_SQRT2 * HALF_DISC_MIDDLE, G_SQRT2 * HALF_DISC_MIDDLE }, ROUND },
  { "composite-with-a-line-and-a-reversed-part",
    OUTLINE (COMPOSITE (
      SEGMENT (".T.", TRIMMED ("{IFCLINE(<-2,0>,{IFCVECTOR([1,0],2)})}", PARAMETER ("1"), PARAMETER ("3"), ".T.")) ","
      SEGMENT (".F.", POLYLINE ("<0,2>,<4,2>,<4,1>")))),
    { { 0, 0 }, { 4, 2 } }, 8, { 2, 1 } },
  { "stretch-of-a-polyline",
    OUTLINE (TRIMMED (POLYLINE ("<-9,0>,<0,0>,<6,0>,<0,3>,<0,9>"), "<0,0>", "<0,3>", ".T.")),
    { { 0, 0 }, { 6, 3 } }, 9, { 2, 1 } },
  { "stretch-across-the-start-of-a-closed-polyline",
    OUTLINE (TRIMMED (POLYLINE ("<0,0>,<6,0>,<6,3>,<0,3>,<0,0>"), "<0,3>", "<6,0>", ".T.")),
    { { 0, 0 }, { 6, 3 } }, 9, { 2, 1 } },
  { "indexed-without-segments", OUTLINE (INDEXED ("(0,0),(6,0),(0,3)", "$")), { { 0, 0 }, { 6, 3 } }, 9, { 2, 1 } },
  { "indexed-with-an-arc",
    OUTLINE (INDEXED ("(1,0),(0,1),(-1,0),(-1,-1),(1,-1),(9,9)", "(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,4,5,1)))")),
    { { -1, -1 }, { 1, 1 } }, G_PI / 2 + 2, { 0, (G_PI / 2 * HALF_DISC_MIDDLE - 1) / (G_PI / 2 + 2) }, ROUND },
  { "an-arc-through-points-in-line-is-straight",
    OUTLINE (INDEXED ("(0,0),(3,0),(6,0),(0,3)", "(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,4,1)))")),
    { { 0, 0 }, { 6, 3 } }, 9, { 2, 1 } },
  { "spline-of-degree-one",
    OUTLINE ("{IFCBSPLINECURVEWITHKNOTS(1,(<0,0>,<6,0>,<0,3>),.UNSPECIFIED.,.F.,.F.,(2,1,2),(0,1,2),.UNSPECIFIED.)}"),
    { { 0, 0 }, { 6, 3 } }, 9, { 2, 1 } },
  /* The parabola y = 1 - x², in two pieces. */
  { "spline-with-an-inner-knot",
    OUTLINE ("{IFCBSPLINECURVEWITHKNOTS(2,(<-1,0>,<-0.75,0.5>,<0.25,1.5>,<1,0>),.UNSPECIFIED.,.F.,.F.,"
             "(3,1,3),(10,11,14),.UNSPECIFIED.)}"),
    { { -1, 0 }, { 1, 1 } }, 4 / 3.0, { 0, 0.4 }, ROUND },
  { "rational-spline-is-a-half-circle",
    OUTLINE ("{IFCRATIONALBSPLINECURVEWITHKNOTS(2,(<1,0>,<1,1>,<0,1>,<-1,1>,<-1,0>),.UNSPECIFIED.,.F.,.F.,"
             "(3,2,3),(0,1,2),.UNSPECIFIED.,(1,0.70710678,1,0.70710678,1))}"),
    { { -1, 0 }, { 1, 1 } }, G_PI / 2, { 0, HALF_DISC_MIDDLE }, ROUND },
};
/* clang-format on */

/* The faces that lie on the floor. */
static FitMesh *
take_bottom (const FitMesh *solid)
{
  FitMesh *bottom = fit_mesh_new ();

  for (guint face = 0; face < solid->face_ends->len; face++)
    {
      FitSpan loops = fit_mesh_get_loops (solid, face);

      for (guint loop = loops.first; loop < loops.end; loop++)
        {
          FitSpan span = fit_mesh_get_points (solid, loop);

          for (guint i = span.first; i < span.end; i++)
            if (FIT_POINT_AT (solid->points, i).z == 0)
              fit_mesh_add_point (bottom, FIT_POINT_AT (solid->points, i));
          fit_mesh_end_loop (bottom);
        }
      fit_mesh_end_face (bottom);
    }
  return bottom;
}

static void
test_profile (gconstpointer data)
{
  const Case *profile = data;
  g_autofree char *item = g_strdup_printf (EXTRUSION ("%s", "1"), profile->profile);
  g_autoptr (FitMesh) solid = read_items (item, profile->records);
  g_autoptr (FitMesh) bottom = take_bottom (solid);
  double tolerance = fmax (profile->tolerance, EXACT);

  g_assert_false (solid->is_approximate);
  check_box_at (__FILE__, __LINE__, bottom->bounds, profile->box, tolerance);
  g_assert_cmpfloat_with_epsilon (measure_area (bottom), profile->area, tolerance * profile->area);
  check_near_at (__FILE__, __LINE__, measure_middle (bottom), profile->middle, tolerance);
}

static void
add_cases (const char *path, const Case *cases, gsize n_cases)
{
  for (gsize i = 0; i < n_cases; i++)
    {
      g_autofree char *name = g_strconcat (path, cases[i].name, NULL);

      g_test_add_data_func (name, &cases[i], test_profile);
    }
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  add_cases ("/geometry/profiles/", profiles, G_N_ELEMENTS (profiles));
  add_cases ("/geometry/curves/", curves, G_N_ELEMENTS (curves));
  return g_test_run ();
}
