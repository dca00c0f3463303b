#include "ifc/fit-places.h"

#include <string.h>

#include "base/fit-limits.h"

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
  GHashTable *places;    /* record → FitPlace */
  GHashTable *locations; /* a record that holds terminals → FitLocation */
  GHashTable *parents;   /* by relationship */
};

static void
place_free (gpointer data)
{
  FitPlace *place = data;

  g_free (place->title);
  g_free (place->long_name);
  g_free (place->name);
  g_free (place);
}

const FitPlace *
fit_places_get (FitPlaces *self, guint64 id)
{
  FitPlace *place = g_hash_table_lookup (self->places, FIT_STEP_ID_KEY (id));
  g_autoptr (FitStepRecord) record = NULL;
  const char *name;
  const char *long_name;

  if (place != NULL)
    return place;

  record = fit_records_get (self->records, id);
  place = g_new0 (FitPlace, 1);
  place->record = id;
  place->name = fit_records_dup_text (self->records, record, "Name");
  place->long_name = fit_records_dup_text (self->records, record, "LongName");
  fit_records_get_number (self->records, record, "Elevation", &place->elevation);

  name = place->name != NULL ? place->name : "";
  long_name =
      place->long_name != NULL && strstr (name, place->long_name) == NULL ? place->long_name : "";
  place->title = g_strstrip (g_strjoin (" ", name, long_name, NULL));
  g_hash_table_insert (self->places, FIT_STEP_ID_KEY (id), place);
  return place;
}

static const Parents *
get_parents (FitPlaces *self, guint64 relationship)
{
  Parents *parents = g_hash_table_lookup (self->parents, FIT_STEP_ID_KEY (relationship));
  g_autoptr (FitStepRecord) record = NULL;

  if (parents != NULL)
    return parents;
  if (!fit_records_is_a (self->records, relationship, "IfcRelDefinesByType"))
    record = fit_records_get (self->records, relationship);
  parents = g_new (Parents, 1);
  parents->container = fit_records_get_id (self->records, record, "RelatingStructure");
  parents->whole = fit_records_get_id (self->records, record, "RelatingObject");
  parents->is_space = fit_records_is_a (self->records, parents->container, "IfcSpace");
  g_hash_table_insert (self->parents, FIT_STEP_ID_KEY (relationship), parents);
  return parents;
}

/* What contains @id, or else what it is a part of. */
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

const FitLocation *
fit_places_locate (FitPlaces *self, guint64 element)
{
  return locate (self, find_parent (self, element));
}

FitPlaces *
fit_places_new (FitRecords *records)
{
  FitPlaces *self = g_new (FitPlaces, 1);

  self->records = records;
  self->places = g_hash_table_new_full (NULL, NULL, NULL, place_free);
  self->locations = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->parents = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  return self;
}

void
fit_places_free (FitPlaces *self)
{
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
