#include "ifc/fit-places.h"

#include <string.h>

#include "base/fit-limits.h"
#include "base/fit-text.h"
#include "ifc/fit-fillers.h"

/* What a relationship puts things in, which no edit changes. Either may be FIT_STEP_NO_ID. */
typedef struct
{
  guint64 container;
  guint64 whole;
  gboolean is_space;
} Parents;

struct FitPlaces
{
  FitRecords *records;
  GHashTable *places;      /* record → FitPlace */
  GHashTable *locations;   /* a record that holds terminals → FitLocation */
  GHashTable *parents;     /* by relationship */
  GHashTable *new_parents; /* likewise for those that edits made, whose ids an undo sets free */
  guint64 first_new_id;
  guint64 as_of; /* the store's count of changes */
};

static void
clear_place (gpointer data)
{
  FitPlace *place = data;

  g_free (place->title);
  g_free (place->long_name);
  g_free (place->name);
  g_free (place->global_id);
}

FitPlace *
fit_place_ref (const FitPlace *self)
{
  return g_atomic_rc_box_acquire ((FitPlace *) self);
}

void
fit_place_unref (FitPlace *self)
{
  g_atomic_rc_box_release_full (self, clear_place);
}

/* NULL if it adds nothing to @name. */
static char *
read_description (FitRecords *records, const FitStepRecord *record, const char *attribute,
                  const char *name)
{
  g_autofree char *stored = fit_records_dup_text (records, record, attribute);
  g_autofree char *text = fit_text_trim (stored != NULL ? stored : "");

  if (strstr (name, text) != NULL || g_ascii_strcasecmp (name, text) == 0 ||
      fit_fillers_include_text (text, attribute))
    return NULL;
  return g_steal_pointer (&text);
}

FitPlace *
fit_place_read (FitRecords *records, guint64 id)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, id);
  FitPlace *place = g_atomic_rc_box_new0 (FitPlace);
  g_autofree char *description = NULL;
  const char *name;

  place->record = id;
  place->global_id = fit_records_dup_text (records, record, "GlobalId");
  place->name = fit_records_dup_text (records, record, "Name");
  place->long_name = fit_records_dup_text (records, record, "LongName");
  fit_records_get_number (records, record, "Elevation", &place->elevation);

  name = fit_place_get_name (place) != NULL ? fit_place_get_name (place) : "";
  description = read_description (records, record, "LongName", name);
  if (description == NULL && fit_records_is_a (records, id, "IfcSpace"))
    description = read_description (records, record, "Description", name);
  place->title = g_strstrip (g_strjoin (" ", name, description, NULL));
  /* It is the end of the title, which saves memory where there are thousands of rooms. */
  if (description != NULL)
    place->description = place->title + strlen (place->title) - strlen (description);
  return place;
}

const FitPlace *
fit_places_get (FitPlaces *self, guint64 id)
{
  FitPlace *place = g_hash_table_lookup (self->places, FIT_STEP_ID_KEY (id));

  if (place == NULL)
    {
      place = fit_place_read (self->records, id);
      g_hash_table_insert (self->places, FIT_STEP_ID_KEY (id), place);
    }
  return place;
}

static const Parents *
get_parents (FitPlaces *self, guint64 relationship)
{
  GHashTable *known = relationship < self->first_new_id ? self->parents : self->new_parents;
  Parents *parents = g_hash_table_lookup (known, FIT_STEP_ID_KEY (relationship));
  g_autoptr (FitStepRecord) record = NULL;

  if (parents != NULL)
    return parents;
  if (!fit_records_is_a (self->records, relationship, "IfcRelDefinesByType"))
    record = fit_records_get (self->records, relationship);
  parents = g_new (Parents, 1);
  parents->container = fit_records_get_id (self->records, record, "RelatingStructure");
  parents->whole = fit_records_get_id (self->records, record, "RelatingObject");
  parents->is_space = fit_records_is_a (self->records, parents->container, "IfcSpace");
  g_hash_table_insert (known, FIT_STEP_ID_KEY (relationship), parents);
  return parents;
}

static guint64
find_parent (FitPlaces *self, guint64 id)
{
  g_autoptr (GArray) relationships = fit_records_find_structure_referrers (self->records, id);
  guint64 parent = FIT_STEP_NO_ID;

  for (guint i = 0; i < relationships->len; i++)
    {
      const Parents *parents = get_parents (self, FIT_ID_AT (relationships, i));

      /* Some exporters put a fixture in both its room and its storey. */
      if (parents->container != id && parents->is_space)
        return parents->container;
      if (parents->container != id && parents->container != FIT_STEP_NO_ID)
        parent = parents->container;
      else if (parents->whole != id && parent == FIT_STEP_NO_ID)
        parent = parents->whole;
    }
  return parent;
}

static const FitLocation *
locate (FitPlaces *self, guint64 container)
{
  FitLocation *location = g_hash_table_lookup (self->locations, FIT_STEP_ID_KEY (container));

  if (location != NULL)
    return location;
  location = g_new0 (FitLocation, 1);
  g_hash_table_insert (self->locations, FIT_STEP_ID_KEY (container), location);

  for (int depth = 0; depth < FIT_MAX_NESTING && container != FIT_STEP_NO_ID; depth++)
    {
      if (fit_records_is_a (self->records, container, "IfcBuildingStorey"))
        {
          location->storey = fit_places_get (self, container);
          break;
        }
      if (location->space == NULL && fit_records_is_a (self->records, container, "IfcSpace"))
        location->space = fit_places_get (self, container);
      container = find_parent (self, container);
    }
  return location;
}

static void
follow_edits (FitPlaces *self)
{
  guint64 n_changes = fit_step_store_count_changes (self->records->store);

  if (self->as_of != n_changes)
    {
      g_hash_table_remove_all (self->locations);
      g_hash_table_remove_all (self->new_parents);
      self->as_of = n_changes;
    }
}

guint64
fit_places_find_parent (FitPlaces *self, guint64 id)
{
  follow_edits (self);
  return find_parent (self, id);
}

const FitLocation *
fit_places_locate (FitPlaces *self, guint64 element)
{
  return locate (self, fit_places_find_parent (self, element));
}

GArray *
fit_places_list_parts (FitPlaces *self, guint64 whole)
{
  g_autoptr (GArray) relationships = fit_records_find_structure_referrers (self->records, whole);
  GArray *parts = g_array_new (FALSE, FALSE, sizeof (guint64));

  follow_edits (self);
  for (guint i = 0; i < relationships->len; i++)
    if (get_parents (self, FIT_ID_AT (relationships, i))->whole == whole)
      {
        g_autoptr (FitStepRecord) record =
            fit_records_get (self->records, FIT_ID_AT (relationships, i));
        g_autoptr (GArray) ids = fit_records_list_ids (self->records, record, "RelatedObjects");

        g_array_append_vals (parts, ids->data, ids->len);
      }
  return parts;
}

FitPlaces *
fit_places_new (FitRecords *records)
{
  FitPlaces *self = g_new0 (FitPlaces, 1);

  self->records = records;
  self->places = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) fit_place_unref);
  self->locations = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->parents = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->new_parents = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->first_new_id =
      fit_step_index_get_first_free_id (fit_step_store_get_file (records->store)->index);
  return self;
}

void
fit_places_free (FitPlaces *self)
{
  g_hash_table_unref (self->new_parents);
  g_hash_table_unref (self->parents);
  g_hash_table_unref (self->locations);
  g_hash_table_unref (self->places);
  g_free (self);
}

const char *
fit_place_get_name (const FitPlace *self)
{
  if (self == NULL)
    return NULL;
  return self->name != NULL && *self->name != '\0' ? self->name : self->long_name;
}
