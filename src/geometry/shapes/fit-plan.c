#include "geometry/shapes/fit-plan.h"

#include "base/fit-progress.h"
#include "geometry/shapes/fit-contour.h"
#include "geometry/shapes/fit-linked-model.h"
#include "geometry/shapes/fit-shape-private.h"
#include "ifc/fit-places.h"
#include "ifc/fit-spots.h"

/* In metres. Rooms are cut low, where a sloping roof has not yet narrowed them. */
#define ROOM_CUT_HEIGHT 0.05
/* Markers that are closer cover each other unless one zooms far in. */
#define SPOT_REACH 0.1
/* No building is this large, but an element can be left at the origin of a map. */
#define STRAY_DISTANCE 3000.0

const GArray *
fit_shape_list_members (FitShapeReader *reader, GHashTable **by_storey, const char *const *entities,
                        guint64 storey)
{
  if (*by_storey == NULL)
    {
      g_autoptr (GArray) records = fit_records_select (reader->records, entities);
      FitPlaces *places = fit_places_new (reader->records);

      *by_storey = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
      for (guint i = 0; i < records->len && !g_cancellable_is_cancelled (reader->cancellable); i++)
        {
          const FitPlace *place = fit_places_locate (places, FIT_ID_AT (records, i))->storey;
          gpointer key = FIT_STEP_ID_KEY (place != NULL ? place->record : FIT_STEP_NO_ID);

          if (!g_hash_table_contains (*by_storey, key))
            g_hash_table_insert (*by_storey, key, g_array_new (FALSE, FALSE, sizeof (guint64)));
          g_array_append_val (g_hash_table_lookup (*by_storey, key), FIT_ID_AT (records, i));
        }
      fit_places_free (places);
    }
  return g_hash_table_lookup (*by_storey, FIT_STEP_ID_KEY (storey));
}

FitMesh *
fit_shape_put_in_place (FitShapeReader *reader, guint64 record, FitMesh *shape)
{
  g_autoptr (FitMesh) local = shape;
  FitTransform placement;

  return local != NULL && fit_shape_reader_read_placement (reader, record, &placement)
             ? fit_mesh_new_transformed (local, &placement)
             : NULL;
}

static void
room_clear (gpointer data)
{
  FitPlanRoom *room = data;

  g_free (room->name);
  g_free (room->description);
  fit_mesh_unref (room->contour);
}

static void
add_room (FitShapeReader *reader, guint64 id, GArray *rooms)
{
  FitMesh *body = fit_shape_reader_read (reader, id);
  g_autoptr (FitMesh) solid = fit_shape_put_in_place (
      reader, id, body != NULL ? body : fit_shape_reader_read_footprint (reader, id));
  FitPlanRoom room = { id };
  FitPlace *place;

  room.contour =
      solid != NULL ? fit_contour_cut (solid, solid->bounds.low.z + ROOM_CUT_HEIGHT) : NULL;
  if (room.contour == NULL)
    return;
  place = fit_place_read (reader->records, id);
  room.name =
      g_strdup (fit_place_get_name (place) != NULL ? fit_place_get_name (place) : place->title);
  room.description = fit_place_get_name (place) != NULL ? g_strdup (place->description) : NULL;
  fit_place_unref (place);
  room.floor = solid->bounds.low.z;
  room.ceiling = solid->bounds.high.z;
  room.middle = fit_contour_find_middle (room.contour, &room.width);
  g_array_append_val (rooms, room);
}

GArray *
fit_plan_read_rooms (FitShapeReader *reader, guint64 storey)
{
  const GArray *records = fit_shape_list_members (reader, &reader->rooms_by_storey,
                                                  (const char *[]){ "IfcSpace", NULL }, storey);
  GArray *rooms = g_array_new (FALSE, FALSE, sizeof (FitPlanRoom));

  g_array_set_clear_func (rooms, room_clear);
  for (guint i = 0; records != NULL && i < records->len; i++)
    add_room (reader, FIT_ID_AT (records, i), rooms);
  return rooms;
}

/* Exporters put an element without a shape at its parent's origin, which says nothing. */
static gboolean
has_own_position (FitShapeReader *reader, guint64 terminal)
{
  g_autoptr (FitStepRecord) element = fit_records_get (reader->records, terminal);
  g_autoptr (FitStepRecord) placement = NULL;
  FitVector offset;

  fit_shape_begin (reader);
  placement = fit_shape_follow (reader, element, "ObjectPlacement");
  offset = fit_shape_get_axes (reader, placement, "RelativePlacement").origin;
  return fit_shape_end (reader) && (offset.x != 0 || offset.y != 0);
}

gboolean
fit_plan_read_marker (FitShapeReader *reader, guint64 terminal, FitPlanMarker *marker)
{
  /* The corners of the face that is most nearly level, for each axis that may point upwards. */
  static const guint corners[3][4] = { { 0, 2, 6, 4 }, { 0, 1, 5, 4 }, { 0, 1, 3, 2 } };
  FitTransform place;
  FitBounds box = { 0 };
  gboolean has_shape;
  guint up;

  if (!fit_shape_reader_read_placement (reader, terminal, &place))
    return FALSE;
  marker->record = terminal;
  has_shape = fit_shape_reader_read_box (reader, terminal, &box);
  marker->position = fit_transform_point (&place, fit_bounds_get_centre (&box));
  up = fabs (place.z.z) >= fmax (fabs (place.x.z), fabs (place.y.z))
           ? 2
           : fabs (place.y.z) > fabs (place.x.z);
  for (int i = 0; i < 4; i++)
    marker->footprint[i] =
        fit_transform_point (&place, fit_bounds_get_corner (&box, corners[up][i]));
  return has_shape || has_own_position (reader, terminal);
}

static void
find_spots (FitPlan *self)
{
  g_autoptr (GArray) points = fit_points_new ();
  g_autofree guint *firsts = NULL;

  for (guint i = 0; i < self->markers->len; i++)
    fit_points_add (points, (FitVector){ FIT_MARKER_AT (self, i)->position.x,
                                         FIT_MARKER_AT (self, i)->position.y, 0 });
  firsts = fit_spots_find (points, SPOT_REACH);
  for (guint i = 0; i < points->len; i++)
    {
      FIT_MARKER_AT (self, i)->spot = FIT_POINT_AT (points, firsts[i]);
      FIT_MARKER_AT (self, i)->rank_at_spot = FIT_MARKER_AT (self, firsts[i])->n_at_spot++;
    }
  for (guint i = 0; i < points->len; i++)
    FIT_MARKER_AT (self, i)->n_at_spot = FIT_MARKER_AT (self, firsts[i])->n_at_spot;
}

static int
compare_eastings (gconstpointer first, gconstpointer second)
{
  const FitVector *a = first;
  const FitVector *b = second;

  return a->x != b->x ? (a->x < b->x ? -1 : 1) : (a->y > b->y) - (a->y < b->y);
}

static FitBounds
find_extent (const FitPlan *self)
{
  g_autoptr (GArray) points = fit_points_new ();
  FitBounds extent = FIT_NO_BOUNDS;

  for (guint i = 0; i < self->rooms->len; i++)
    g_array_append_vals (points, &g_array_index (self->rooms, FitPlanRoom, i).contour->bounds, 2);
  for (guint i = 0; i < self->walls->len; i++)
    g_array_append_vals (points, &g_array_index (self->walls, FitPlanWall, i).contour->bounds, 2);
  for (guint i = 0; i < self->markers->len; i++)
    g_array_append_vals (points, FIT_MARKER_AT (self, i)->footprint, 4);
  g_array_sort (points, compare_eastings);
  for (guint i = 0; i < points->len; i++)
    if (fit_vector_distance (FIT_POINT_AT (points, i), FIT_POINT_AT (points, points->len / 2)) <
        STRAY_DISTANCE)
      fit_bounds_include (&extent, FIT_POINT_AT (points, i));
  return extent;
}

/* A storey's own placement may be at any height, so its rooms are asked first. */
static double
find_floor (FitShapeReader *reader, const FitPlan *self)
{
  FitTransform placement;

  if (self->rooms->len > 0)
    return g_array_index (self->rooms, FitPlanRoom, self->rooms->len / 2).floor;
  return fit_shape_reader_read_placement (reader, self->storey, &placement) ? placement.origin.z
                                                                            : 0;
}

/* Takes @own. */
static FitPlan *
add_linked (FitPlan *own, const GPtrArray *links)
{
  FitPlan *self = g_atomic_rc_box_dup (sizeof *own, own);

  self->parts = fit_linked_models_choose_plans (links, own);
  g_ptr_array_insert (self->parts, 0, own);
  self->rooms = g_array_new (FALSE, FALSE, sizeof (FitPlanRoom));
  self->walls = g_array_new (FALSE, FALSE, sizeof (FitPlanWall));
  self->markers = g_array_ref (own->markers);
  for (guint i = 0; i < self->parts->len; i++)
    {
      const FitPlan *part = self->parts->pdata[i];

      g_array_append_vals (self->rooms, part->rooms->data, part->rooms->len);
      g_array_append_vals (self->walls, part->walls->data, part->walls->len);
    }
  self->extent = find_extent (self);
  return self;
}

FitPlan *
fit_plan_read (FitShapeReader *reader, guint64 storey, const GArray *terminals)
{
  FitPlan *self = g_atomic_rc_box_new0 (FitPlan);

  self->storey = storey;
  self->rooms = fit_plan_read_rooms (reader, storey);
  self->floor = find_floor (reader, self);
  self->walls = fit_plan_read_walls (reader, storey, self->floor);
  self->markers = g_array_new (FALSE, FALSE, sizeof (FitPlanMarker));
  for (guint i = 0;
       i < terminals->len && fit_progress_report (reader->cancellable, i, terminals->len, NULL);
       i++)
    {
      FitPlanMarker marker = { 0 };

      if (fit_plan_read_marker (reader, FIT_ID_AT (terminals, i), &marker))
        g_array_append_val (self->markers, marker);
      else
        self->n_unplaced++;
    }
  find_spots (self);
  self->extent = find_extent (self);
  return reader->links != NULL ? add_linked (self, reader->links) : self;
}

FitPlan *
fit_plan_ref (FitPlan *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_plan (gpointer data)
{
  FitPlan *self = data;

  g_array_unref (self->rooms);
  g_array_unref (self->walls);
  g_array_unref (self->markers);
  g_clear_pointer (&self->parts, g_ptr_array_unref);
}

void
fit_plan_unref (FitPlan *self)
{
  g_atomic_rc_box_release_full (self, clear_plan);
}
