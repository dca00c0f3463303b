#include "check/ids/fit-ids-sets.h"

#include "ifc/fit-associations.h"
#include "ifc/fit-properties.h"

/* Those of IfcRoot come before a predefined set's properties. */
#define N_ROOT_ATTRIBUTES 4
#define N_READINGS 64

typedef struct
{
  GArray *sets;
  guint64 type;
} Owner;

/* What has been read of some records, by their ids. */
typedef struct
{
  FitRecords *records;
  GHashTable *names;
  GHashTable *owners;
  guint limit;
} Known;

typedef struct
{
  guint64 id;
  guint64 stamp; /* it holds while that is the cache's */
  guint facet;
  GPtrArray *sets;
} Reading;

/* Each facet asks about the same element, and all of its type ask about that. A form asks about
 * one facet for its fields, again for the verdict, and once more to word a failure. */
typedef struct
{
  guint64 stamp;
  guint64 n_changes;
  Known of_elements;
  Known of_types; /* apart, as they are asked about again much later */
  Reading readings[N_READINGS];
} Cache;

static void
owner_free (gpointer data)
{
  g_array_unref (((Owner *) data)->sets);
  g_free (data);
}

static Known
known_make (FitRecords *records, guint limit)
{
  return (Known){ records, g_hash_table_new_full (NULL, NULL, NULL, g_free),
                  g_hash_table_new_full (NULL, NULL, NULL, owner_free), limit };
}

static void
known_trim (Known *self, gboolean is_stale)
{
  if (!is_stale && g_hash_table_size (self->names) + g_hash_table_size (self->owners) < self->limit)
    return;
  g_hash_table_remove_all (self->names);
  g_hash_table_remove_all (self->owners);
}

static void
known_clear (Known *self)
{
  g_hash_table_unref (self->names);
  g_hash_table_unref (self->owners);
}

static void
cache_free (gpointer data)
{
  Cache *self = data;

  known_clear (&self->of_elements);
  known_clear (&self->of_types);
  for (guint i = 0; i < N_READINGS; i++)
    g_clear_pointer (&self->readings[i].sets, g_ptr_array_unref);
  g_free (self);
}

static Cache *
get_cache (FitRecords *records)
{
  Cache *self = g_datalist_get_data (&records->caches, "named sets");
  /* The store does not count the removals that wait for the end of an edit. */
  guint64 n_changes = records->pending_removals == NULL
                          ? fit_step_store_count_changes (records->store)
                          : G_MAXUINT64;
  gboolean is_stale;

  if (self == NULL)
    {
      self = g_new (Cache, 1);
      *self = (Cache){ 1, n_changes, known_make (records, 1 << 10), known_make (records, 1 << 15) };
      g_datalist_set_data_full (&records->caches, "named sets", self, cache_free);
    }
  is_stale = n_changes != self->n_changes || n_changes == G_MAXUINT64;
  self->stamp += is_stale;
  self->n_changes = n_changes;
  known_trim (&self->of_elements, is_stale);
  known_trim (&self->of_types, is_stale);
  return self;
}

/* It may be NULL. */
static const char *
get_name (Known *known, guint64 id)
{
  g_autoptr (FitStepRecord) record = NULL;
  gpointer name;

  if (g_hash_table_lookup_extended (known->names, FIT_STEP_ID_KEY (id), NULL, &name))
    return name;
  record = fit_records_get (known->records, id);
  name = fit_records_dup_text (known->records, record, "Name");
  g_hash_table_insert (known->names, FIT_STEP_ID_KEY (id), name);
  return name;
}

static void
property_free (gpointer data)
{
  FitIdsProperty *self = data;

  g_array_unref (self->items);
  g_free (self->name);
  g_free (self);
}

static void
set_free (gpointer data)
{
  FitIdsSet *self = data;

  g_clear_pointer (&self->by_name, g_hash_table_unref);
  g_ptr_array_unref (self->properties);
  g_free (self->name);
  g_free (self);
}

/* NULL if the set has that property with a value already: the first with one counts. */
static FitIdsProperty *
claim_property (FitIdsSet *set, const char *name)
{
  FitIdsProperty *first = set->properties->len > 0 ? set->properties->pdata[0] : NULL;
  FitIdsProperty *self = set->by_name != NULL ? g_hash_table_lookup (set->by_name, name) : NULL;

  if (first != NULL && g_str_equal (first->name, name))
    self = first;
  if (self != NULL)
    return self->items->len == 0 ? self : NULL;
  self = g_new (FitIdsProperty, 1);
  *self = (FitIdsProperty){ g_strdup (name), g_array_new (FALSE, FALSE, sizeof (FitIdsItem)) };
  g_array_set_clear_func (self->items, (GDestroyNotify) fit_ids_item_clear);
  g_ptr_array_add (set->properties, self);
  if (first != NULL && set->by_name == NULL)
    set->by_name = g_hash_table_new (g_str_hash, g_str_equal);
  if (first != NULL)
    g_hash_table_insert (set->by_name, self->name, self);
  return self;
}

static gboolean
take_item (FitIdsProperty *property, FitIdsItem item)
{
  gboolean has_value = fit_ids_item_has_value (&item);

  if (has_value)
    g_array_append_val (property->items, item);
  else
    fit_ids_item_clear (&item);
  return has_value;
}

static gboolean
add_values (FitIdsProperty *property, FitRecords *records, const FitStepValue *value, guint64 unit)
{
  if (!fit_step_value_is (value, FIT_STEP_LIST))
    return take_item (property, fit_ids_item_read (records, value, NULL, unit));
  for (guint i = 0; i < value->n_items; i++)
    take_item (property, fit_ids_item_read (records, &value->items[i], NULL, unit));
  return value->n_items > 0;
}

static void
read_values (FitIdsProperty *property, FitRecords *records, const FitStepRecord *record)
{
  const FitEntity *entity = fit_records_get_entity (records, record->id);

  if (fit_entity_is_a (entity, "IfcPhysicalSimpleQuantity"))
    take_item (property, fit_ids_item_read_attribute (
                             records, record, fit_entity_find_attribute (entity, "Unit") + 1));

  /* IDS leaves out references and complex properties, which so have no value. */
  for (FitValueKind kind = FIT_VALUE_SINGLE; kind <= FIT_VALUE_TABLE; kind++)
    {
      const FitPropertyLayout *layout = fit_property_layout_get (kind);
      gboolean has_column[2] = { FALSE, FALSE };

      if (!fit_entity_is_a (entity, layout->entity))
        continue;
      for (guint column = 0; column < 2 && layout->values[column] != NULL; column++)
        has_column[column] = add_values (
            property, records, fit_records_get_attribute (records, record, layout->values[column]),
            fit_property_find_unit (records, record, kind, column));
      if (kind != FIT_VALUE_BOUNDED)
        continue;
      property->is_open_below = !has_column[0];
      property->is_open_above = !has_column[1];
      add_values (property, records,
                  fit_records_get_attribute (records, record, FIT_ATTRIBUTE_SET_POINT),
                  fit_property_find_unit (records, record, kind, 0));
    }
}

static void
read_members (FitIdsSet *set, const FitIdsFacet *facet, Known *known, const FitStepValue *list)
{
  g_autoptr (GArray) members = fit_step_value_list_ids (list);

  for (guint i = members->len; i-- > 0;)
    {
      const char *name = get_name (known, FIT_ID_AT (members, i));
      FitIdsProperty *property =
          fit_ids_constraint_accepts_text (facet->name, name) ? claim_property (set, name) : NULL;
      g_autoptr (FitStepRecord) record =
          property != NULL ? fit_records_get (known->records, FIT_ID_AT (members, i)) : NULL;

      if (record != NULL)
        read_values (property, known->records, record);
    }
}

static void
read_predefined (FitIdsSet *set, const FitIdsFacet *facet, FitRecords *records,
                 const FitStepRecord *record)
{
  const FitEntity *entity = fit_records_get_entity (records, record->id);

  for (guint i = N_ROOT_ATTRIBUTES; i < fit_entity_count_attributes (entity); i++)
    {
      g_autofree char *name = fit_entity_dup_attribute_name (entity, i);
      FitIdsProperty *property =
          fit_ids_constraint_accepts_text (facet->name, name) ? claim_property (set, name) : NULL;

      if (property != NULL)
        take_item (property, fit_ids_item_read_attribute (records, record, i));
    }
}

static FitIdsSet *
obtain_set (GPtrArray *sets, const char *name)
{
  FitIdsSet *set;

  for (guint i = 0; i < sets->len; i++)
    if (g_str_equal (((FitIdsSet *) sets->pdata[i])->name, name))
      return sets->pdata[i];
  set = g_new (FitIdsSet, 1);
  *set = (FitIdsSet){ g_strdup (name), g_ptr_array_new_with_free_func (property_free), NULL, TRUE };
  g_ptr_array_add (sets, set);
  return set;
}

static void
read_set (GPtrArray *sets, const FitIdsFacet *facet, Known *known, guint64 id)
{
  static const char *const lists[] = { "HasProperties", "Quantities", "Properties",
                                       "ExtendedProperties" };
  FitRecords *records = known->records;
  const char *name = get_name (known, id);
  g_autoptr (FitStepRecord) record = NULL;
  const FitStepValue *list = NULL;
  FitIdsSet *set;

  if (!fit_ids_constraint_accepts_text (facet->set, name))
    return;
  set = obtain_set (sets, name);
  record = fit_records_get (records, id);
  set->is_plain &= fit_records_is_a (records, id, "IfcPropertySet");
  for (gsize i = 0; i < G_N_ELEMENTS (lists) && list == NULL; i++)
    list = fit_records_get_attribute (records, record, lists[i]);
  if (list != NULL)
    read_members (set, facet, known, list);
  else
    read_predefined (set, facet, records, record);
}

static GArray *
find_sets (FitRecords *records, guint64 id)
{
  gboolean is_type = fit_records_is_a (records, id, "IfcTypeObject");
  gboolean is_object = fit_records_is_a (records, id, "IfcObjectDefinition");
  g_autoptr (FitStepRecord) type = is_type ? fit_records_get (records, id) : NULL;
  g_autoptr (GArray) referrers = is_object ? fit_records_find_property_referrers (records, id)
                                           : fit_records_find_association_referrers (records, id);
  GArray *sets = fit_records_list_ids (records, type, "HasPropertySets");

  for (guint i = 0; i < referrers->len; i++)
    {
      guint64 referrer = FIT_ID_AT (referrers, i);
      g_autoptr (FitStepRecord) relationship =
          fit_records_get_as (records, referrer, "IfcRelDefinesByProperties");
      g_autoptr (GArray) given =
          fit_records_list_ids (records, relationship, "RelatingPropertyDefinition");

      g_array_append_vals (sets, given->data, given->len);
      if (relationship == NULL &&
          (fit_records_is_a (records, referrer, "IfcMaterialProperties") ||
           fit_records_is_a (records, referrer, "IfcProfileProperties")) &&
          !fit_records_is_a (records, id, "IfcProperty"))
        g_array_append_val (sets, referrer);
    }
  return sets;
}

/* Of two namesakes the later counts, as in a form. Gives the type of @id. */
static guint64
read_own_sets (GPtrArray *sets, const FitIdsFacet *facet, Known *known, guint64 id)
{
  Owner *owner = g_hash_table_lookup (known->owners, FIT_STEP_ID_KEY (id));

  if (owner == NULL)
    {
      owner = g_new (Owner, 1);
      *owner = (Owner){ find_sets (known->records, id),
                        fit_associations_find_type (known->records, id) };
      g_hash_table_insert (known->owners, FIT_STEP_ID_KEY (id), owner);
    }
  for (guint i = owner->sets->len; i-- > 0;)
    read_set (sets, facet, known, FIT_ID_AT (owner->sets, i));
  return owner->type;
}

GPtrArray *
fit_ids_sets_read (const FitIdsFacet *facet, FitRecords *records, guint64 id)
{
  Cache *cache = get_cache (records);
  Reading *reading = &cache->readings[facet->serial % N_READINGS];
  guint64 type;

  if (reading->stamp == cache->stamp && reading->id == id && reading->facet == facet->serial)
    return g_ptr_array_ref (reading->sets);
  g_clear_pointer (&reading->sets, g_ptr_array_unref);
  *reading =
      (Reading){ id, cache->stamp, facet->serial, g_ptr_array_new_with_free_func (set_free) };
  type = read_own_sets (reading->sets, facet, &cache->of_elements, id);
  if (type != FIT_STEP_NO_ID)
    read_own_sets (reading->sets, facet, &cache->of_types, type);
  return g_ptr_array_ref (reading->sets);
}
