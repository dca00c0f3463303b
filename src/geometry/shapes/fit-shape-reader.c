#include "geometry/shapes/fit-shape-private.h"

#include "ifc/fit-placement.h"
#include "model/document/fit-document-links.h"

/* About 50 MB of shapes that several elements may share. */
#define MAX_KEPT_POINTS 2000000
/* In metres. What lies outside these is a mistake. */
#define MIN_EXTENT 1e-6
#define MAX_EXTENT 1e9

typedef enum
{
  RANK_BODY,
  RANK_OTHER_BODY,
  RANK_BOX,
  RANK_FOOTPRINT,
  RANK_NONE,
} Rank;

FitShapeSources
fit_shape_sources_of (const FitTerminal *terminal)
{
  FitShapeSources sources = { { terminal->record }, 1 };

  if (terminal->type != NULL)
    sources.records[sources.n_records++] = terminal->type->record;
  for (guint i = 0; terminal->occurrences != NULL && i < terminal->occurrences->len &&
                    sources.n_records < FIT_MAX_SHAPE_SOURCES;
       i++)
    sources.records[sources.n_records++] =
        ((FitTerminal *) terminal->occurrences->pdata[i])->record;
  return sources;
}

static void
release_mesh (gpointer mesh)
{
  if (mesh != NULL)
    fit_mesh_unref (mesh);
}

FitShapeReader *
fit_shape_reader_new (FitDocument *document, GCancellable *cancellable)
{
  FitShapeReader *self = g_new0 (FitShapeReader, 1);

  self->records = fit_records_clone (fit_document_get_records (document), TRUE);
  g_set_object (&self->cancellable, cancellable);
  self->frame = FIT_IDENTITY;
  if (fit_document_get_links (document) != NULL)
    self->links = g_ptr_array_ref (fit_document_get_links (document));
  self->maps = g_hash_table_new_full (NULL, NULL, NULL, release_mesh);
  self->map_boxes = g_hash_table_new_full (NULL, NULL, NULL, release_mesh);
  return self;
}

void
fit_shape_reader_free (FitShapeReader *self)
{
  g_clear_pointer (&self->walls_by_storey, g_hash_table_unref);
  g_clear_pointer (&self->rooms_by_storey, g_hash_table_unref);
  g_hash_table_unref (self->map_boxes);
  g_hash_table_unref (self->maps);
  g_clear_pointer (&self->links, g_ptr_array_unref);
  g_clear_object (&self->cancellable);
  fit_records_free (self->records);
  g_free (self);
}

void
fit_shape_add_items (FitShapeReader *self, const FitStepRecord *record, const char *name,
                     FitMesh *mesh)
{
  const FitStepValue *items = fit_shape_get_list (self, record, name);

  for (guint i = 0; i < items->n_items && !self->is_broken; i++)
    {
      g_autoptr (FitStepRecord) item = fit_shape_as_record (self, &items->items[i]);

      fit_shape_add_item (self, item, mesh);
    }
}

/* NULL if it is broken. */
static FitMesh *
read_map (FitShapeReader *self, const FitStepRecord *map)
{
  g_autoptr (FitStepRecord) representation = fit_shape_follow (self, map, "MappedRepresentation");
  FitTransform origin = fit_shape_get_axes (self, map, "MappingOrigin");
  g_autoptr (FitMesh) items = fit_mesh_new ();
  FitMesh *box;

  fit_shape_add_items (self, representation, "Items", items);
  if (self->is_broken)
    return NULL;
  if (!self->wants_box || fit_mesh_is_empty (items))
    return fit_mesh_new_transformed (items, &origin);
  box = fit_mesh_new ();
  fit_mesh_add_box (box, &items->bounds, &origin);
  return box;
}

static void
add_map (FitShapeReader *self, const FitStepRecord *map, const FitTransform *target, FitMesh *mesh)
{
  GHashTable *kept = self->wants_box ? self->map_boxes : self->maps;
  FitMesh *source = NULL;

  if (map != NULL &&
      !g_hash_table_lookup_extended (kept, FIT_STEP_ID_KEY (map->id), NULL, (gpointer *) &source))
    {
      source = read_map (self, map);
      if (self->n_kept_points > MAX_KEPT_POINTS)
        {
          g_hash_table_remove_all (kept);
          self->n_kept_points = 0;
        }
      self->n_kept_points += source != NULL ? source->points->len : 0;
      g_hash_table_insert (kept, FIT_STEP_ID_KEY (map->id), source);
    }
  self->is_broken |= source == NULL;
  if (source != NULL && fit_shape_spend (self, source->points->len))
    fit_mesh_add_mesh (mesh, source, target);
}

static void
add_mapped_item (FitShapeReader *self, const FitStepRecord *item, FitMesh *mesh)
{
  g_autoptr (FitStepRecord) map = fit_shape_follow (self, item, "MappingSource");
  FitTransform target = fit_shape_get_operator (self, item, "MappingTarget");

  if (!self->is_broken)
    add_map (self, map, &target, mesh);
}

void
fit_shape_add_item (FitShapeReader *self, const FitStepRecord *item, FitMesh *mesh)
{
  static const FitShapeRule other_rules[] = {
    { "IfcMappedItem", add_mapped_item },
    { "IfcGeometricSet" },
    { "IfcCurve" },
    { "IfcPoint" },
    { NULL },
  };

  if (!fit_shape_apply (self, fit_face_rules, item, mesh) &&
      !fit_shape_apply (self, fit_solid_rules, item, mesh) &&
      !fit_shape_apply (self, other_rules, item, mesh))
    mesh->is_approximate = TRUE;
}

static Rank
rank_representation (FitShapeReader *self, const FitStepRecord *representation)
{
  static const struct
  {
    const char *identifier;
    Rank rank;
  } ranks[] = {
    { "Body", RANK_BODY },       { "Box", RANK_BOX },   { "FootPrint", RANK_FOOTPRINT },
    { "Annotation", RANK_NONE }, { "Axis", RANK_NONE }, { "Clearance", RANK_NONE },
    { "Lighting", RANK_NONE },   { "Plan", RANK_NONE }, { "Profile", RANK_NONE },
  };
  g_autofree char *identifier =
      fit_records_dup_text (self->records, representation, "RepresentationIdentifier");
  g_autoptr (FitStepRecord) context = fit_records_get (
      self->records, fit_records_get_id (self->records, representation, "ContextOfItems"));
  g_autofree char *view = fit_records_dup_enumeration (self->records, context, "TargetView");

  for (gsize i = 0; identifier != NULL && i < G_N_ELEMENTS (ranks); i++)
    if (g_ascii_strcasecmp (identifier, ranks[i].identifier) == 0)
      /* Some programs call the drawing for a plan a body too. */
      return ranks[i].rank == RANK_BODY && view != NULL && !g_str_equal (view, "MODEL_VIEW")
                 ? RANK_OTHER_BODY
                 : ranks[i].rank;
  return RANK_OTHER_BODY;
}

/* The closed curves of a footprint, together as one face. */
static void
add_footprint (FitShapeReader *self, const FitStepRecord *holder, const char *name, FitMesh *mesh)
{
  const FitStepValue *items = fit_shape_get_list (self, holder, name);

  for (guint i = 0; i < items->n_items && fit_shape_enter (self); i++)
    {
      g_autoptr (FitStepRecord) item = fit_shape_as_record (self, &items->items[i]);
      g_autoptr (GArray) points = fit_points_new ();

      if (fit_shape_is_a (self, item, "IfcGeometricSet"))
        add_footprint (self, item, "Elements", mesh);
      else if (fit_shape_trace_curve (self, item, points))
        fit_mesh_add_loop (mesh, points);
      fit_shape_leave (self);
    }
}

/* A type's maps, or an element's representations. */
static GArray *
list_choices (FitShapeReader *self, guint64 id)
{
  g_autoptr (FitStepRecord) owner = fit_records_get (self->records, id);
  g_autoptr (FitStepRecord) shape = NULL;

  if (fit_shape_is_a (self, owner, "IfcTypeProduct"))
    return fit_records_list_ids (self->records, owner, "RepresentationMaps");
  shape =
      fit_records_get (self->records, fit_records_get_id (self->records, owner, "Representation"));
  return fit_records_list_ids (self->records, shape, "Representations");
}

static void
add_choice (FitShapeReader *self, guint64 id, Rank rank, FitMesh *mesh)
{
  g_autoptr (FitStepRecord) choice = fit_shape_get (self, id);
  g_autoptr (FitStepRecord) mapped = fit_shape_is_a (self, choice, "IfcRepresentationMap")
                                         ? fit_shape_follow (self, choice, "MappedRepresentation")
                                         : NULL;

  if (rank_representation (self, mapped != NULL ? mapped : choice) != rank)
    return;
  if (mapped != NULL)
    add_map (self, choice, &FIT_IDENTITY, mesh);
  else if (rank == RANK_FOOTPRINT)
    {
      add_footprint (self, choice, "Items", mesh);
      fit_mesh_end_face (mesh);
    }
  else
    fit_shape_add_items (self, choice, "Items", mesh);
}

/* Also FALSE for what is not a number. */
static gboolean
is_within_reach (FitVector point)
{
  return fit_vector_length (point) <= MAX_EXTENT;
}

/* The first of the best rank that has any faces. */
static FitMesh *
read_best (FitShapeReader *self, guint64 record, Rank best, Rank worst)
{
  g_autoptr (GArray) choices = list_choices (self, record);
  g_autoptr (FitMesh) found = fit_mesh_new ();
  g_autoptr (FitMesh) mesh = NULL;

  if (choices->len == 0)
    return NULL;
  fit_shape_begin (self);
  for (Rank rank = best; rank <= worst; rank++)
    for (guint i = 0; i < choices->len && fit_mesh_is_empty (found); i++)
      add_choice (self, FIT_ID_AT (choices, i), rank, found);
  if (!fit_shape_end (self) || fit_mesh_is_empty (found))
    return NULL;
  mesh = fit_mesh_new_transformed (
      found,
      &(FitTransform){ { self->metres, 0, 0 }, { 0, self->metres, 0 }, { 0, 0, self->metres } });
  for (guint i = 0; i < mesh->points->len; i++)
    if (!is_within_reach (FIT_POINT_AT (mesh->points, i)))
      return NULL;
  return fit_vector_distance (mesh->bounds.low, mesh->bounds.high) >= MIN_EXTENT
             ? g_steal_pointer (&mesh)
             : NULL;
}

FitMesh *
fit_shape_reader_read (FitShapeReader *self, guint64 record)
{
  return read_best (self, record, RANK_BODY, RANK_BOX);
}

FitMesh *
fit_shape_read_body (FitShapeReader *self, guint64 record)
{
  return read_best (self, record, RANK_BODY, RANK_OTHER_BODY);
}

FitTransform
fit_shape_reader_find_upright (const FitTransform *placement)
{
  FitVector up = { placement->x.z, placement->y.z, placement->z.z };

  /* What pointed out of the wall comes to face the front. */
  if (fabs (up.z) >= fmax (fabs (up.x), fabs (up.y)))
    return (FitTransform){ FIT_X_AXIS, { 0, copysign (1, up.z), 0 }, { 0, 0, copysign (1, up.z) } };
  if (fabs (up.y) >= fabs (up.x))
    return (
        FitTransform){ { copysign (1, up.y), 0, 0 }, { 0, 0, copysign (1, up.y) }, { 0, -1, 0 } };
  return (
      FitTransform){ { 0, 0, copysign (1, up.x) }, { -copysign (1, up.x), 0, 0 }, { 0, -1, 0 } };
}

FitMesh *
fit_shape_reader_read_upright (FitShapeReader *self, const FitShapeSources *sources,
                               FitTransform *turn)
{
  g_autoptr (FitMesh) mesh = NULL;
  FitTransform placement, upright = FIT_IDENTITY;

  for (guint i = 0; i < sources->n_records && mesh == NULL; i++)
    mesh = fit_shape_reader_read (self, sources->records[i]);
  for (guint i = 0; i < sources->n_records && mesh != NULL; i++)
    if (fit_shape_reader_read_placement (self, sources->records[i], &placement))
      {
        upright = fit_shape_reader_find_upright (&placement);
        break;
      }
  if (turn != NULL)
    *turn = upright;
  return mesh != NULL ? fit_mesh_new_transformed (mesh, &upright) : NULL;
}

FitMesh *
fit_shape_reader_read_footprint (FitShapeReader *self, guint64 record)
{
  return read_best (self, record, RANK_FOOTPRINT, RANK_FOOTPRINT);
}

gboolean
fit_shape_reader_read_box (FitShapeReader *self, guint64 record, FitBounds *box)
{
  g_autoptr (FitMesh) mesh = NULL;

  self->wants_box = TRUE;
  mesh = fit_shape_reader_read (self, record);
  self->wants_box = FALSE;
  if (mesh != NULL)
    *box = mesh->bounds;
  return mesh != NULL;
}

gboolean
fit_shape_reader_read_placement (FitShapeReader *self, guint64 record, FitTransform *placement)
{
  if (!fit_placement_read (self->records, record, placement))
    return FALSE;
  *placement = fit_transform_combine (&self->frame, placement);
  return is_within_reach (placement->origin);
}
