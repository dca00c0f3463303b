/* Shapes and buildings for open_nested(), and what to expect of them. Without a project, lengths
 * are in metres and angles in radians. */

#pragma once

#include "geometry/shapes/fit-shape-reader.h"
#include "support/test-nested.h"

G_BEGIN_DECLS

/* clang-format off */
#define AXES(point) "{IFCAXIS2PLACEMENT3D(" point ",$,$)}"
#define TURNED(point, z, x) "{IFCAXIS2PLACEMENT3D(" point "," z "," x ")}"
#define ORIGIN AXES ("<0,0,0>")
#define WITHIN(parent, axes) "{IFCLOCALPLACEMENT(" parent "," axes ")}"
#define AT(point) WITHIN ("$", AXES (point))

#define BLOCK(corner, size) "{IFCBLOCK(" AXES (corner) "," size ")}"
#define POLYLINE(points) "{IFCPOLYLINE((" points "))}"
#define RECTANGLE(size) "{IFCRECTANGLEPROFILEDEF(.AREA.,$,$," size ")}"
#define OUTLINE(curve) "{IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$," curve ")}"
#define EXTRUSION(profile, depth) "{IFCEXTRUDEDAREASOLID(" profile "," ORIGIN ",[0,0,1]," depth ")}"

#define VIEW(name, items) "{IFCSHAPEREPRESENTATION($,'" name "',$,(" items "))}"
#define VIEWS(views) "{IFCPRODUCTDEFINITIONSHAPE($,$,(" views "))}"
#define BODY(items) VIEWS (VIEW ("Body", items))
#define MAP(items) "{IFCREPRESENTATIONMAP(" ORIGIN "," VIEW ("Body", items) ")}"

#define NAMED(id, entity, name) "#" #id "=" entity "('id" #id "',$,'" name "',$,$,"
#define TERMINAL(id, name, placement, shape) \
  NAMED (id, "IFCSANITARYTERMINAL", name) placement "," shape ",$,$);\n"
#define STOREY(id, name, elevation) \
  NAMED (id, "IFCBUILDINGSTOREY", name) AT ("<0,0," elevation ">") ",$,$,.ELEMENT.," elevation ");\n"
#define ROOM(id, name, placement, shape) \
  NAMED (id, "IFCSPACE", name) placement "," shape ",'Room " name "',.ELEMENT.,$,$);\n"
#define WALL(id, placement, shape) NAMED (id, "IFCWALL", "Wall") placement "," shape ",$,$);\n"
#define SOLID(size) BODY (BLOCK ("<0,0,0>", size))
#define OPENING(id, wall, point, size) \
  NAMED (id, "IFCOPENINGELEMENT", "Opening") AT (point) "," SOLID (size) ",$,$);\n" \
  "#" #id "0=IFCRELVOIDSELEMENT('voids" #id "',$,$,$," wall ",#" #id ");\n"
#define CONTAINS(id, place, elements) \
  "#" #id "=IFCRELCONTAINEDINSPATIALSTRUCTURE('id" #id "',$,$,$,(" elements ")," place ");\n"
#define HAS_ROOMS(id, storey, rooms) \
  "#" #id "=IFCRELAGGREGATES('id" #id "',$,$,$," storey ",(" rooms "));\n"
/* clang-format on */

/* As shares of the size: chords cut a circle's corners. */
#define EXACT 1e-9
#define ROUND 0.005

typedef struct
{
  const char *name;
  const char *items;
  FitBounds box;
  double area;      /* of all faces, less their holes; 0 where there must be no shape */
  double tolerance; /* EXACT unless it is given */
  gboolean is_approximate;
  const char *records; /* any others, but for #10 */
} ShapeCase;

/* The shape of a terminal #10 whose body is @items. */
FitMesh *read_items (const char *items, const char *records);
/* A test for each, below @path. */
void add_shape_cases (const char *path, const ShapeCase *cases, gsize n_cases);

/* The middle is the centre of gravity of the faces. */
double measure_area (const FitMesh *mesh);
FitVector measure_middle (const FitMesh *mesh);

void check_near_at (const char *file, int line, FitVector actual, FitVector expected, double slack);
void check_box_at (const char *file, int line, FitBounds actual, FitBounds expected,
                   double tolerance);

#define assert_near(actual, expected) g_assert_cmpfloat_with_epsilon (actual, expected, 1e-6)
#define assert_point(actual, ...)                                                                  \
  check_near_at (__FILE__, __LINE__, actual, (FitVector){ __VA_ARGS__ }, 1e-6)
#define assert_box(actual, ...)                                                                    \
  check_box_at (__FILE__, __LINE__, actual, (FitBounds){ __VA_ARGS__ }, EXACT)

G_END_DECLS
