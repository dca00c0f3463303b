/* Cuts what a plan shows as solid: walls and their parts, curtain walls, columns and windows. */

#include "geometry/shapes/fit-plan.h"

#include "base/fit-progress.h"
#include "geometry/shapes/fit-contour.h"
#include "geometry/shapes/fit-shape-private.h"

/* All in metres. Architects cut a plan at about this height, to show doors and windows. */
#define CUT_HEIGHT 1.2
/* A wall above the cut that is lower than this is a lintel, under which people walk. */
#define LINTEL_HEIGHT 2.0
/* How far down a storey may be whose walls are looked at too. */
#define TALLEST_WALL 15.0
/* A door's leaf may be thinner than its wall, and hang in front of it. */
#define DOOR_REACH 0.15
#define THICKEST_WALL 0.6

#define MAX_PART_DEPTH 3

typedef struct
{
  FitShapeReader *reader;
  double height;
  GArray *walls;
  GPtrArray *doorways; /* FitMesh, of the doors that fill no opening */
} Cut;

static void
wall_clear (gpointer data)
{
  fit_mesh_unref (((FitPlanWall *) data)->contour);
  fit_mesh_unref (((FitPlanWall *) data)->openings);
}

static gboolean
reaches (const FitBounds *box, double height)
{
  return box->low.z < height && box->high.z > height;
}

/* What @id's relationships of an @entity have as their @attribute, but for itself. */
static GArray *
list_related (FitShapeReader *reader, guint64 id, const char *entity, const char *attribute)
{
  g_autoptr (GArray) relationships =
      g_str_equal (entity, "IfcRelAggregates")
          ? fit_records_find_structure_referrers (reader->records, id)
          : fit_records_find_association_referrers (reader->records, id);
  GArray *related = g_array_new (FALSE, FALSE, sizeof (guint64));

  for (guint i = 0; i < relationships->len; i++)
    {
      g_autoptr (FitStepRecord) record =
          fit_records_get_as (reader->records, FIT_ID_AT (relationships, i), entity);
      g_autoptr (GArray) ids = fit_records_list_ids (reader->records, record, attribute);
      guint64 single = fit_records_get_id (reader->records, record, attribute);

      if (ids->len == 0 && single != FIT_STEP_NO_ID)
        g_array_append_val (ids, single);
      if (!fit_record_ids_contain (ids, id))
        g_array_append_vals (related, ids->data, ids->len);
    }
  return related;
}

static void
add_openings (const Cut *self, guint64 element, double height, FitMesh *openings)
{
  g_autoptr (GArray) ids =
      list_related (self->reader, element, "IfcRelVoidsElement", "RelatedOpeningElement");

  for (guint i = 0; i < ids->len; i++)
    {
      guint64 id = FIT_ID_AT (ids, i);
      g_autoptr (FitMesh) solid =
          fit_shape_put_in_place (self->reader, id, fit_shape_reader_read (self->reader, id));
      g_autoptr (FitMesh) contour = solid != NULL && reaches (&solid->bounds, height)
                                        ? fit_contour_cut (solid, height)
                                        : NULL;

      if (contour != NULL)
        fit_mesh_add_mesh (openings, contour, &FIT_IDENTITY);
    }
}

/* Its own body, or else those of its parts, or else its box. Doors and windows are no parts. */
static void
collect_bodies (const Cut *self, guint64 id, int depth, GHashTable *met, GArray *ids,
                GPtrArray *bodies)
{
  FitShapeReader *reader = self->reader;
  FitMesh *body = NULL;
  g_autoptr (GArray) parts = NULL;
  guint n_before = bodies->len;

  if (!g_hash_table_add (met, FIT_STEP_ID_KEY (id)) ||
      g_cancellable_is_cancelled (reader->cancellable))
    return;
  body = fit_shape_put_in_place (reader, id, fit_shape_read_body (reader, id));
  if (body == NULL && depth < MAX_PART_DEPTH)
    parts = list_related (reader, id, "IfcRelAggregates", "RelatedObjects");
  for (guint i = 0; parts != NULL && i < parts->len; i++)
    if (!fit_records_is_a (reader->records, FIT_ID_AT (parts, i), "IfcDoor") &&
        !fit_records_is_a (reader->records, FIT_ID_AT (parts, i), "IfcWindow"))
      collect_bodies (self, FIT_ID_AT (parts, i), depth + 1, met, ids, bodies);
  if (body == NULL && bodies->len == n_before)
    body = fit_shape_put_in_place (reader, id, fit_shape_reader_read (reader, id));
  if (body == NULL)
    return;
  g_array_append_val (ids, id);
  g_ptr_array_add (bodies, body);
}

/* A parapet is cut at its own middle, and so is a wall of a storey whose floor is misjudged. */
static double
choose_height (const Cut *self, const GPtrArray *bodies)
{
  FitBounds whole = FIT_NO_BOUNDS;

  for (guint i = 0; i < bodies->len; i++)
    {
      fit_bounds_include (&whole, ((FitMesh *) bodies->pdata[i])->bounds.low);
      fit_bounds_include (&whole, ((FitMesh *) bodies->pdata[i])->bounds.high);
    }
  if (reaches (&whole, self->height) ||
      (whole.low.z >= self->height && fit_bounds_get_size (&whole).z < LINTEL_HEIGHT))
    return self->height;
  return fit_bounds_get_centre (&whole).z;
}

static void
add_element (const Cut *self, guint64 id, gboolean is_wall_of_storey)
{
  g_autoptr (GHashTable) met = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint64));
  g_autoptr (GPtrArray) bodies = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_mesh_unref);
  g_autoptr (FitMesh) openings = NULL;
  double height;

  collect_bodies (self, id, 0, met, ids, bodies);
  height = is_wall_of_storey && bodies->len > 0 ? choose_height (self, bodies) : self->height;
  for (guint i = 0; i < bodies->len; i++)
    {
      const FitMesh *body = bodies->pdata[i];
      FitPlanWall wall = { body->bounds.low.z <= height && body->bounds.high.z >= height
                               ? fit_contour_cut (body, height)
                               : NULL };

      if (wall.contour == NULL)
        continue;
      if (openings == NULL)
        add_openings (self, id, height, openings = fit_mesh_new ());
      wall.openings = fit_mesh_new_transformed (openings, &FIT_IDENTITY);
      if (FIT_ID_AT (ids, i) != id)
        add_openings (self, FIT_ID_AT (ids, i), height, wall.openings);
      g_array_append_val (self->walls, wall);
    }
}

/* Some exporters write a door and no opening, or take it out in a boolean result, which is read
 * only by its first operand. */
static void
add_doorway (const Cut *self, guint64 door)
{
  g_autoptr (GArray) filled =
      list_related (self->reader, door, "IfcRelFillsElement", "RelatingOpeningElement");
  g_autoptr (FitMesh) solid = NULL;
  FitTransform place;
  FitBounds box;
  FitVector size, across;

  if (filled->len > 0 || !fit_shape_reader_read_placement (self->reader, door, &place) ||
      !fit_shape_reader_read_box (self->reader, door, &box))
    return;
  size = fit_bounds_get_size (&box);
  if (fmin (size.x, size.y) > THICKEST_WALL)
    return;
  across = size.y <= size.x ? FIT_Y_AXIS : FIT_X_AXIS;
  box = (FitBounds){ fit_vector_advance (box.low, across, -THICKEST_WALL),
                     fit_vector_advance (box.high, across, THICKEST_WALL) };
  solid = fit_mesh_new ();
  fit_mesh_add_box (solid, &box, &place);
  if (reaches (&solid->bounds, self->height))
    g_ptr_array_add (self->doorways, fit_contour_cut (solid, self->height));
}

static void
open_doorway (const Cut *self, const FitMesh *doorway)
{
  FitVector middle = fit_bounds_get_centre (&doorway->bounds);

  for (guint i = 0; i < self->walls->len; i++)
    {
      const FitPlanWall *wall = &g_array_index (self->walls, FitPlanWall, i);

      if (fit_contour_is_within (wall->contour, middle, DOOR_REACH))
        fit_mesh_add_mesh (wall->openings, doorway, &FIT_IDENTITY);
    }
}

static void
add_members (FitShapeReader *reader, guint64 storey, GArray *members)
{
  static const char *const entities[] = { "IfcWall",   "IfcCurtainWall", "IfcColumn",
                                          "IfcWindow", "IfcDoor",        NULL };
  const GArray *found = fit_shape_list_members (reader, &reader->walls_by_storey, entities, storey);

  if (found != NULL)
    g_array_append_vals (members, found->data, found->len);
}

/* A wall that rises through several storeys is in only the lowest. */
static void
add_members_below (FitShapeReader *reader, guint64 storey, GArray *members)
{
  g_autoptr (GArray) buildings =
      list_related (reader, storey, "IfcRelAggregates", "RelatingObject");
  g_autoptr (GArray) others = NULL;
  FitTransform own, other;

  if (buildings->len == 0 || !fit_shape_reader_read_placement (reader, storey, &own))
    return;
  others = list_related (reader, FIT_ID_AT (buildings, 0), "IfcRelAggregates", "RelatedObjects");
  for (guint i = 0; i < others->len; i++)
    if (fit_shape_reader_read_placement (reader, FIT_ID_AT (others, i), &other) &&
        other.origin.z < own.origin.z && other.origin.z > own.origin.z - TALLEST_WALL)
      add_members (reader, FIT_ID_AT (others, i), members);
}

GArray *
fit_plan_read_walls (FitShapeReader *reader, guint64 storey, double floor)
{
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (guint64));
  g_autoptr (GPtrArray) doorways = g_ptr_array_new ();
  Cut cut = { reader, floor + CUT_HEIGHT, g_array_new (FALSE, FALSE, sizeof (FitPlanWall)),
              doorways };
  guint n_own;

  g_array_set_clear_func (cut.walls, wall_clear);
  add_members (reader, storey, members);
  n_own = members->len;
  add_members_below (reader, storey, members);
  for (guint i = 0;
       i < members->len && fit_progress_report (reader->cancellable, i, members->len, NULL); i++)
    {
      guint64 id = FIT_ID_AT (members, i);

      if (fit_records_is_a (reader->records, id, "IfcDoor"))
        add_doorway (&cut, id);
      else
        add_element (&cut, id, i < n_own && fit_records_is_a (reader->records, id, "IfcWall"));
    }
  for (guint i = 0; i < doorways->len; i++)
    {
      g_autoptr (FitMesh) doorway = doorways->pdata[i];

      if (doorway != NULL)
        open_doorway (&cut, doorway);
    }
  return cut.walls;
}
