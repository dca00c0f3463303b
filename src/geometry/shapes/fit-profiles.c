/* The profiles that solids are swept from, as faces in the plane z = 0. */

#include "geometry/shapes/fit-shape-private.h"

#define NUMBER(name) fit_shape_get_number (self, profile, name)
#define ADD_CORNERS(mesh, ...)                                                                     \
  fit_mesh_add_face (mesh, (FitVector[]){ __VA_ARGS__ },                                           \
                     G_N_ELEMENTS (((FitVector[]){ __VA_ARGS__ })))

static void
add_curve (FitShapeReader *self, guint64 id, FitMesh *mesh)
{
  g_autoptr (FitStepRecord) curve = fit_shape_get (self, id);
  g_autoptr (GArray) points = fit_points_new ();

  if (fit_shape_trace_curve (self, curve, points))
    fit_mesh_add_loop (mesh, points);
  else
    mesh->is_approximate = TRUE;
}

static void
add_arbitrary (FitShapeReader *self, const FitStepRecord *profile, FitMesh *mesh)
{
  g_autoptr (GArray) holes = fit_records_list_ids (self->records, profile, "InnerCurves");

  add_curve (self, fit_records_get_id (self->records, profile, "OuterCurve"), mesh);
  for (guint i = 0; i < holes->len && mesh->loop_ends->len > 0; i++)
    add_curve (self, FIT_ID_AT (holes, i), mesh);
  fit_mesh_end_face (mesh);
}

static void
add_rectangle_loop (FitMesh *mesh, double half_width, double half_depth, double radius)
{
  g_autoptr (GArray) points = fit_points_new ();

  radius = fmax (0, fmin (radius, fmin (half_width, half_depth)));
  for (int corner = 0; corner < 4; corner++)
    {
      FitVector centre = { (corner == 0 || corner == 3 ? 1 : -1) * (half_width - radius),
                           (corner < 2 ? 1 : -1) * (half_depth - radius), 0 };

      fit_points_add_arc (points,
                          &(FitTransform){ { radius, 0, 0 }, { 0, radius, 0 }, FIT_Z_AXIS, centre },
                          corner * G_PI_2, G_PI_2);
    }
  fit_mesh_add_loop (mesh, points);
}

static void
add_rectangle (FitShapeReader *self, const FitStepRecord *profile, FitMesh *mesh)
{
  double x = NUMBER ("XDim") / 2;
  double y = NUMBER ("YDim") / 2;
  double wall = fit_shape_get_number_or (self, profile, "WallThickness", 0);

  add_rectangle_loop (mesh, x, y,
                      fit_shape_get_number_or (
                          self, profile, wall > 0 ? "OuterFilletRadius" : "RoundingRadius", 0));
  if (wall > 0 && wall < MIN (x, y))
    add_rectangle_loop (mesh, x - wall, y - wall,
                        fit_shape_get_number_or (self, profile, "InnerFilletRadius", 0));
  fit_mesh_end_face (mesh);
}

static void
add_ellipse_loop (FitMesh *mesh, double x, double y)
{
  g_autoptr (GArray) points = fit_points_new ();

  fit_points_add_arc (points, &(FitTransform){ { x, 0, 0 }, { 0, y, 0 }, FIT_Z_AXIS }, 0, 2 * G_PI);
  fit_mesh_add_loop (mesh, g_array_set_size (points, points->len - 1));
}

static void
add_circle (FitShapeReader *self, const FitStepRecord *profile, FitMesh *mesh)
{
  double radius = NUMBER ("Radius");
  double inner = radius - fit_shape_get_number_or (self, profile, "WallThickness", radius);

  add_ellipse_loop (mesh, radius, radius);
  if (inner > 0)
    add_ellipse_loop (mesh, inner, inner);
  fit_mesh_end_face (mesh);
}

static void
add_ellipse (FitShapeReader *self, const FitStepRecord *profile, FitMesh *mesh)
{
  add_ellipse_loop (mesh, NUMBER ("SemiAxis1"), NUMBER ("SemiAxis2"));
  fit_mesh_end_face (mesh);
}

static void
add_trapezium (FitShapeReader *self, const FitStepRecord *profile, FitMesh *mesh)
{
  double bottom = NUMBER ("BottomXDim"), y = NUMBER ("YDim") / 2;
  double left = NUMBER ("TopXOffset"), right = left + NUMBER ("TopXDim");
  /* It is centred on its box, and the top may overhang. */
  double x = (fmin (0, left) + fmax (bottom, right)) / 2;

  ADD_CORNERS (mesh, { -x, -y }, { bottom - x, -y }, { right - x, y }, { left - x, y });
}

/* The steel sections go without their fillets and slopes, which do not change their size. */

static void
add_i_section (FitShapeReader *self, const FitStepRecord *profile, FitMesh *mesh)
{
  double x = NUMBER ("OverallWidth") / 2, y = NUMBER ("OverallDepth") / 2;
  double web = NUMBER ("WebThickness") / 2, inner = y - NUMBER ("FlangeThickness");

  ADD_CORNERS (mesh, { -x, -y }, { x, -y }, { x, -inner }, { web, -inner }, { web, inner },
               { x, inner }, { x, y }, { -x, y }, { -x, inner }, { -web, inner }, { -web, -inner },
               { -x, -inner });
}

static void
add_l_section (FitShapeReader *self, const FitStepRecord *profile, FitMesh *mesh)
{
  double y = NUMBER ("Depth") / 2, x = fit_shape_get_number_or (self, profile, "Width", 2 * y) / 2;
  double leg = NUMBER ("Thickness");

  ADD_CORNERS (mesh, { -x, -y }, { x, -y }, { x, leg - y }, { leg - x, leg - y }, { leg - x, y },
               { -x, y });
}

static void
add_t_section (FitShapeReader *self, const FitStepRecord *profile, FitMesh *mesh)
{
  double x = NUMBER ("FlangeWidth") / 2, y = NUMBER ("Depth") / 2;
  double web = NUMBER ("WebThickness") / 2, inner = y - NUMBER ("FlangeThickness");

  ADD_CORNERS (mesh, { -web, -y }, { web, -y }, { web, inner }, { x, inner }, { x, y }, { -x, y },
               { -x, inner }, { -web, inner });
}

static void
add_u_section (FitShapeReader *self, const FitStepRecord *profile, FitMesh *mesh)
{
  double x = NUMBER ("FlangeWidth") / 2, y = NUMBER ("Depth") / 2;
  double web = NUMBER ("WebThickness") - x, inner = y - NUMBER ("FlangeThickness");

  ADD_CORNERS (mesh, { -x, -y }, { x, -y }, { x, -inner }, { web, -inner }, { web, inner },
               { x, inner }, { x, y }, { -x, y });
}

static void
add_c_section (FitShapeReader *self, const FitStepRecord *profile, FitMesh *mesh)
{
  double x = NUMBER ("Width") / 2, y = NUMBER ("Depth") / 2;
  double wall = NUMBER ("WallThickness"), lip = y - NUMBER ("Girth");

  ADD_CORNERS (mesh, { -x, -y }, { x, -y }, { x, -lip }, { x - wall, -lip }, { x - wall, wall - y },
               { wall - x, wall - y }, { wall - x, y - wall }, { x - wall, y - wall },
               { x - wall, lip }, { x, lip }, { x, y }, { -x, y });
}

static void
add_z_section (FitShapeReader *self, const FitStepRecord *profile, FitMesh *mesh)
{
  double web = NUMBER ("WebThickness") / 2, x = NUMBER ("FlangeWidth") - web;
  double y = NUMBER ("Depth") / 2, inner = y - NUMBER ("FlangeThickness");

  ADD_CORNERS (mesh, { -web, -y }, { x, -y }, { x, -inner }, { web, -inner }, { web, y }, { -x, y },
               { -x, inner }, { -web, inner });
}

static void
add_derived (FitShapeReader *self, const FitStepRecord *profile, FitMesh *mesh)
{
  g_autoptr (FitStepRecord) parent = fit_shape_follow (self, profile, "ParentProfile");
  g_autoptr (FitMesh) faces = fit_shape_read_profile (self, parent);
  FitTransform change = fit_shape_get_operator (self, profile, "Operator");

  if (fit_shape_is_a (self, profile, "IfcMirroredProfileDef"))
    change = (FitTransform){ { -1, 0, 0 }, FIT_Y_AXIS, FIT_Z_AXIS };
  fit_mesh_add_mesh (mesh, faces, &change);
}

static void
add_composite (FitShapeReader *self, const FitStepRecord *profile, FitMesh *mesh)
{
  const FitStepValue *parts = fit_shape_get_list (self, profile, "Profiles");

  for (guint i = 0; i < parts->n_items && !self->is_broken; i++)
    {
      g_autoptr (FitStepRecord) part = fit_shape_as_record (self, &parts->items[i]);
      g_autoptr (FitMesh) faces = fit_shape_read_profile (self, part);

      fit_mesh_add_mesh (mesh, faces, &FIT_IDENTITY);
    }
}

FitMesh *
fit_shape_read_profile (FitShapeReader *self, const FitStepRecord *profile)
{
  static const FitShapeRule rules[] = {
    { "IfcArbitraryClosedProfileDef", add_arbitrary },
    { "IfcRectangleProfileDef", add_rectangle },
    { "IfcCircleProfileDef", add_circle },
    { "IfcEllipseProfileDef", add_ellipse },
    { "IfcDerivedProfileDef", add_derived },
    { "IfcCompositeProfileDef", add_composite },
    { "IfcTrapeziumProfileDef", add_trapezium },
    { "IfcIShapeProfileDef", add_i_section },
    { "IfcLShapeProfileDef", add_l_section },
    { "IfcTShapeProfileDef", add_t_section },
    { "IfcUShapeProfileDef", add_u_section },
    { "IfcCShapeProfileDef", add_c_section },
    { "IfcZShapeProfileDef", add_z_section },
    { NULL },
  };
  g_autoptr (FitMesh) faces = fit_mesh_new ();
  FitTransform position = fit_shape_get_axes (self, profile, "Position");

  if (!fit_shape_apply (self, rules, profile, faces))
    faces->is_approximate = TRUE;
  if (!fit_shape_spend (self, faces->points->len))
    return fit_mesh_new ();
  return fit_mesh_new_transformed (faces, &position);
}
