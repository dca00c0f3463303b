/* Shapes that a file lists face by face: B-reps, surface models and face sets. */

#include "geometry/shapes/fit-shape-private.h"

/* The points of a face set, and the list through which its indices may have to go. */
typedef struct
{
  GArray *points;
  const FitStepValue *detour;
} Corners;

static void
add_face (FitShapeReader *self, const FitStepRecord *face, FitMesh *mesh)
{
  const FitStepValue *bounds = fit_shape_get_list (self, face, "Bounds");

  for (guint i = 0; i < bounds->n_items; i++)
    {
      g_autoptr (FitStepRecord) bound = fit_shape_as_record (self, &bounds->items[i]);
      g_autoptr (FitStepRecord) loop = fit_shape_follow (self, bound, "Bound");
      g_autoptr (GArray) points = NULL;

      if (i == 0 && fit_shape_is_a (self, loop, "IfcEdgeLoop"))
        {
          fit_shape_add_advanced_face (self, face, mesh);
          return;
        }
      if (!fit_shape_is_a (self, loop, "IfcPolyLoop"))
        continue;
      points = fit_shape_as_points (self, fit_shape_find (self, loop, "Polygon"));
      fit_mesh_add_loop (mesh, points);
    }
  fit_mesh_end_face (mesh);
}

/* Its voids cannot be seen from outside. */
static void
add_brep (FitShapeReader *self, const FitStepRecord *brep, FitMesh *mesh)
{
  g_autoptr (FitStepRecord) shell = fit_shape_follow (self, brep, "Outer");

  fit_shape_add_items (self, shell, "CfsFaces", mesh);
}

static Corners
read_corners (FitShapeReader *self, const FitStepRecord *set)
{
  g_autoptr (FitStepRecord) list = fit_shape_follow (self, set, "Coordinates");
  const FitStepValue *detour = fit_shape_find (self, set, "PnIndex");

  /* In the first edition of IFC4, that place holds triples, which index the normals. */
  if (!fit_step_value_is (fit_step_value_get_item (detour, 0), FIT_STEP_NUMBER))
    detour = NULL;
  return (Corners){ fit_shape_as_points (self, fit_shape_find (self, list, "CoordList")), detour };
}

static void
add_indexed_loop (FitShapeReader *self, const Corners *corners, const FitStepValue *indices,
                  FitMesh *mesh)
{
  indices = fit_shape_as_list (self, indices);
  for (guint i = 0; i < indices->n_items; i++)
    {
      const FitStepValue *number = &indices->items[i];
      guint index;

      if (corners->detour != NULL &&
          fit_shape_as_index (self, number, corners->detour->n_items, &index))
        number = &corners->detour->items[index];
      if (fit_shape_as_index (self, number, corners->points->len, &index))
        fit_mesh_add_point (mesh, FIT_POINT_AT (corners->points, index));
    }
  fit_mesh_end_loop (mesh);
}

static void
add_triangles (FitShapeReader *self, const FitStepRecord *set, FitMesh *mesh)
{
  Corners corners = read_corners (self, set);
  const FitStepValue *triangles = fit_shape_get_list (self, set, "CoordIndex");

  for (guint i = 0; i < triangles->n_items; i++)
    {
      add_indexed_loop (self, &corners, &triangles->items[i], mesh);
      fit_mesh_end_face (mesh);
    }
  g_array_unref (corners.points);
}

static void
add_polygons (FitShapeReader *self, const FitStepRecord *set, FitMesh *mesh)
{
  Corners corners = read_corners (self, set);
  const FitStepValue *faces = fit_shape_get_list (self, set, "Faces");

  for (guint i = 0; i < faces->n_items; i++)
    {
      g_autoptr (FitStepRecord) face = fit_shape_as_record (self, &faces->items[i]);
      const FitStepValue *holes = fit_shape_find (self, face, "InnerCoordIndices");

      add_indexed_loop (self, &corners, fit_shape_find (self, face, "CoordIndex"), mesh);
      for (guint j = 0; fit_step_value_get_item (holes, j) != NULL; j++)
        add_indexed_loop (self, &corners, fit_step_value_get_item (holes, j), mesh);
      fit_mesh_end_face (mesh);
    }
  g_array_unref (corners.points);
}

const FitShapeRule fit_face_rules[] = {
  { "IfcAdvancedFace", fit_shape_add_advanced_face },
  { "IfcFace", add_face },
  { "IfcConnectedFaceSet", .parts = "CfsFaces" },
  { "IfcManifoldSolidBrep", add_brep },
  { "IfcShellBasedSurfaceModel", .parts = "SbsmBoundary" },
  { "IfcFaceBasedSurfaceModel", .parts = "FbsmFaces" },
  { "IfcTriangulatedFaceSet", add_triangles },
  { "IfcPolygonalFaceSet", add_polygons },
  { NULL },
};
