/* Solids that a file describes by a recipe: sweeps, primitives and boolean results. */

#include "geometry/shapes/fit-shape-private.h"

#define NUMBER(name) fit_shape_get_number (self, solid, name)
#define TUBE_SIDES 16
#define MAX_CUTS 4096

static gboolean
are_alike (const FitMesh *a, const FitMesh *b)
{
  return a->loop_ends->len == b->loop_ends->len &&
         (a->loop_ends->len == 0 ||
          memcmp (a->loop_ends->data, b->loop_ends->data, a->loop_ends->len * sizeof (guint)) == 0);
}

/* The sides between two sections that are alike. */
static void
add_sides (FitShapeReader *self, const FitMesh *from, const FitMesh *to, FitMesh *mesh)
{
  if (!fit_shape_spend (self, (guint64) from->points->len * 6))
    return;
  for (guint loop = 0; loop < from->loop_ends->len; loop++)
    {
      FitSpan span = fit_mesh_get_points (from, loop);

      for (guint i = span.first; i < span.end; i++)
        fit_mesh_add_quad (mesh, FIT_POINT_AT (from->points, i),
                           FIT_POINT_AT (from->points, fit_span_next (span, i)),
                           FIT_POINT_AT (to->points, fit_span_next (span, i)),
                           FIT_POINT_AT (to->points, i));
    }
}

/* Carries @profile through each FitTransform of @stations. */
static void
add_sweep (FitShapeReader *self, const FitMesh *profile, const GArray *stations, FitMesh *mesh)
{
  g_autoptr (FitMesh) last = NULL;

  for (guint i = 0; i < stations->len && !self->is_broken; i++)
    {
      FitMesh *section =
          fit_mesh_new_transformed (profile, &g_array_index (stations, FitTransform, i));

      if (i == 0 || i + 1 == stations->len)
        fit_mesh_add_mesh (mesh, section, &FIT_IDENTITY);
      if (last != NULL)
        add_sides (self, last, section, mesh);
      g_clear_pointer (&last, fit_mesh_unref);
      last = section;
    }
}

static FitMesh *
read_area (FitShapeReader *self, const FitStepRecord *solid, const char *name)
{
  g_autoptr (FitStepRecord) profile = fit_shape_follow (self, solid, name);

  return fit_shape_read_profile (self, profile);
}

static void
add_extrusion (FitShapeReader *self, const FitStepRecord *solid, FitMesh *mesh)
{
  g_autoptr (FitMesh) start = read_area (self, solid, "SweptArea");
  g_autoptr (FitMesh) end = fit_shape_find (self, solid, "EndSweptArea") != NULL
                                ? read_area (self, solid, "EndSweptArea")
                                : fit_mesh_ref (start);
  FitTransform place = fit_shape_get_axes (self, solid, "Position");
  FitVector direction =
      fit_vector_normalize (fit_shape_get_vector (self, solid, "ExtrudedDirection"), FIT_Z_AXIS);
  g_autoptr (FitMesh) bottom = fit_mesh_new_transformed (start, &place);
  g_autoptr (FitMesh) top = NULL;

  place.origin = fit_transform_point (&place, fit_vector_scale (direction, NUMBER ("Depth")));
  top = fit_mesh_new_transformed (are_alike (start, end) ? end : start, &place);
  mesh->is_approximate |= !are_alike (start, end);
  fit_mesh_add_mesh (mesh, bottom, &FIT_IDENTITY);
  fit_mesh_add_mesh (mesh, top, &FIT_IDENTITY);
  add_sides (self, bottom, top, mesh);
}

static void
revolve (FitShapeReader *self, const FitMesh *profile, const FitTransform *place,
         const FitTransform *axis, double angle, FitMesh *mesh)
{
  g_autoptr (GArray) stations = g_array_new (FALSE, FALSE, sizeof (FitTransform));
  double sweep = CLAMP (angle, -2 * G_PI, 2 * G_PI);
  int n_steps = MAX ((int) ceil (fabs (sweep) / (2 * G_PI) * FIT_SEGMENTS_IN_CIRCLE), 1);

  for (int i = 0; i <= n_steps; i++)
    {
      FitTransform turn = fit_transform_turn_about (axis, sweep * i / n_steps);
      FitTransform station = fit_transform_combine (place, &turn);

      g_array_append_val (stations, station);
    }
  add_sweep (self, profile, stations, mesh);
}

static void
add_revolution (FitShapeReader *self, const FitStepRecord *solid, FitMesh *mesh)
{
  g_autoptr (FitMesh) profile = read_area (self, solid, "SweptArea");
  FitTransform place = fit_shape_get_axes (self, solid, "Position");
  FitTransform axis = fit_shape_get_axes (self, solid, "Axis");

  mesh->is_approximate |= fit_shape_find (self, solid, "EndSweptArea") != NULL;
  revolve (self, profile, &place, &axis, NUMBER ("Angle") * self->radians, mesh);
}

/* Each faces halfway between the stretches before and after it, and turns as little as it can. */
static GArray *
list_stations (const GArray *path)
{
  GArray *stations = g_array_new (FALSE, FALSE, sizeof (FitTransform));
  FitTransform station = FIT_IDENTITY;
  FitVector before = { 0 };

  for (guint i = 0; i < path->len; i++)
    {
      FitVector point = FIT_POINT_AT (path, i);
      FitVector after = fit_vector_normalize (
          fit_vector_subtract (FIT_POINT_AT (path, MIN (i + 1, path->len - 1)), point),
          (FitVector){ 0 });

      if (i + 1 < path->len && fit_vector_length (after) == 0)
        continue;
      station = fit_transform_from_axes (point, fit_vector_add (before, after), station.x);
      g_array_append_val (stations, station);
      before = after;
    }
  return stations;
}

static void
add_tube (FitShapeReader *self, const FitStepRecord *solid, FitMesh *mesh)
{
  g_autoptr (FitStepRecord) directrix = fit_shape_follow (self, solid, "Directrix");
  g_autoptr (GArray) path = fit_points_new ();
  g_autoptr (GArray) stations = NULL;
  g_autoptr (FitMesh) disk = fit_mesh_new ();
  double radius = NUMBER ("Radius");

  /* All of the directrix is used, and its corners are not mitred. */
  mesh->is_approximate = TRUE;
  if (!fit_shape_trace_curve (self, directrix, path))
    return;
  for (int i = 0; i < TUBE_SIDES; i++)
    fit_mesh_add_point (disk, (FitVector){ radius * cos (2 * G_PI * i / TUBE_SIDES),
                                           radius * sin (2 * G_PI * i / TUBE_SIDES), 0 });
  fit_mesh_end_loop (disk);
  fit_mesh_end_face (disk);
  stations = list_stations (path);
  add_sweep (self, disk, stations, mesh);
}

static void
add_block (FitShapeReader *self, const FitStepRecord *solid, FitMesh *mesh)
{
  FitTransform place = fit_shape_get_axes (self, solid, "Position");

  fit_mesh_add_box (
      mesh, &(FitBounds){ .high = { NUMBER ("XLength"), NUMBER ("YLength"), NUMBER ("ZLength") } },
      &place);
}

static void
add_bounding_box (FitShapeReader *self, const FitStepRecord *solid, FitMesh *mesh)
{
  FitTransform place = FIT_IDENTITY;

  place.origin = fit_shape_get_vector (self, solid, "Corner");
  fit_mesh_add_box (
      mesh, &(FitBounds){ .high = { NUMBER ("XDim"), NUMBER ("YDim"), NUMBER ("ZDim") } }, &place);
  mesh->is_approximate = TRUE;
}

static void
add_pyramid (FitShapeReader *self, const FitStepRecord *solid, FitMesh *mesh)
{
  FitTransform place = fit_shape_get_axes (self, solid, "Position");
  double x = NUMBER ("XLength"), y = NUMBER ("YLength");
  FitVector apex = fit_transform_point (&place, (FitVector){ x / 2, y / 2, NUMBER ("Height") });
  FitVector base[] = { { 0, 0, 0 }, { x, 0, 0 }, { x, y, 0 }, { 0, y, 0 } };

  for (int i = 0; i < 4; i++)
    base[i] = fit_transform_point (&place, base[i]);
  fit_mesh_add_face (mesh, base, 4);
  for (int i = 0; i < 4; i++)
    fit_mesh_add_face (mesh, (FitVector[]){ base[i], base[(i + 1) % 4], apex }, 3);
}

/* Turns an outline in the x–z plane about the solid's z axis. */
static void
add_turned (FitShapeReader *self, const FitStepRecord *solid, const FitVector *outline,
            guint n_points, FitMesh *mesh)
{
  FitTransform place = fit_shape_get_axes (self, solid, "Position");
  g_autoptr (FitMesh) profile = fit_mesh_new ();

  fit_mesh_add_face (profile, outline, n_points);
  revolve (self, profile, &place, &FIT_IDENTITY, 2 * G_PI, mesh);
}

static void
add_cylinder (FitShapeReader *self, const FitStepRecord *solid, FitMesh *mesh)
{
  double radius = NUMBER ("Radius"), height = NUMBER ("Height");

  add_turned (
      self, solid,
      (FitVector[]){ { 0, 0, 0 }, { radius, 0, 0 }, { radius, 0, height }, { 0, 0, height } }, 4,
      mesh);
}

static void
add_cone (FitShapeReader *self, const FitStepRecord *solid, FitMesh *mesh)
{
  add_turned (
      self, solid,
      (FitVector[]){ { 0, 0, 0 }, { NUMBER ("BottomRadius"), 0, 0 }, { 0, 0, NUMBER ("Height") } },
      3, mesh);
}

static void
add_sphere (FitShapeReader *self, const FitStepRecord *solid, FitMesh *mesh)
{
  g_autoptr (GArray) half = fit_points_new ();
  double radius = NUMBER ("Radius");

  fit_points_add_arc (half, &(FitTransform){ { 0, 0, -radius }, { radius, 0, 0 } }, 0, G_PI);
  add_turned (self, solid, (const FitVector *) half->data, half->len, mesh);
}

static void
add_tree (FitShapeReader *self, const FitStepRecord *solid, FitMesh *mesh)
{
  g_autoptr (FitStepRecord) root = fit_shape_follow (self, solid, "TreeRootExpression");

  fit_shape_add_item (self, root, mesh);
}

/* A wall can be cut hundreds of times, so this chain does not count as nesting. */
static void
add_first_operand (FitShapeReader *self, const FitStepRecord *solid, FitMesh *mesh)
{
  g_autoptr (FitStepRecord) operand = fit_shape_follow (self, solid, "FirstOperand");

  for (guint n_cuts = 0; fit_shape_is_a (self, operand, "IfcBooleanResult"); n_cuts++)
    {
      g_autoptr (FitStepRecord) result = operand;

      self->is_broken |= n_cuts >= MAX_CUTS;
      operand = fit_shape_follow (self, result, "FirstOperand");
    }
  mesh->is_approximate = TRUE;
  fit_shape_add_item (self, operand, mesh);
}

const FitShapeRule fit_solid_rules[] = {
  { "IfcExtrudedAreaSolid", add_extrusion },
  { "IfcBooleanResult", add_first_operand },
  { "IfcRevolvedAreaSolid", add_revolution },
  { "IfcSweptDiskSolid", add_tube },
  { "IfcCsgSolid", add_tree },
  { "IfcBlock", add_block },
  { "IfcRectangularPyramid", add_pyramid },
  { "IfcRightCircularCylinder", add_cylinder },
  { "IfcRightCircularCone", add_cone },
  { "IfcSphere", add_sphere },
  { "IfcBoundingBox", add_bounding_box },
  { NULL },
};
