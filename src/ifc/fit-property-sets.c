/* The sets of an object, and the properties in them under their names. */

#include "ifc/fit-properties-private.h"

#include "base/fit-limits.h"
#include "ifc/fit-fillers.h"

#define MAX_RECALLED_PROPERTIES 40000

GArray *
fit_property_sets_find_relationships (FitRecords *records, guint64 object)
{
  GArray *ids = fit_records_find_property_referrers (records, object);

  for (guint i = ids->len; i > 0; i--)
    if (!fit_records_is_a (records, FIT_ID_AT (ids, i - 1), "IfcRelDefinesByProperties"))
      g_array_remove_index (ids, i - 1);
  return ids;
}

static void
add_sets (FitRecords *records, const FitStepValue *value, GArray *sets)
{
  if (fit_records_is_a (records, fit_step_value_get_id (value), "IfcPropertySet"))
    g_array_append_val (sets, value->id);
  for (guint i = 0; value != NULL && i < value->n_items; i++)
    add_sets (records, &value->items[i], sets);
}

static void
add_sets_of (FitRecords *records, guint64 parent, const char *attribute, GArray *sets)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, parent);

  add_sets (records, fit_records_get_attribute (records, record, attribute), sets);
}

static void
drop_repeats (GArray *ids)
{
  g_autoptr (GHashTable) seen = NULL;
  guint n_kept = 0;
  guint n_rising = 1;

  while (n_rising < ids->len && FIT_ID_AT (ids, n_rising - 1) < FIT_ID_AT (ids, n_rising))
    n_rising++;
  if (n_rising >= ids->len)
    return;
  seen = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < ids->len; i++)
    if (g_hash_table_add (seen, FIT_STEP_ID_KEY (FIT_ID_AT (ids, i))))
      FIT_ID_AT (ids, n_kept++) = FIT_ID_AT (ids, i);
  g_array_set_size (ids, n_kept);
}

GArray *
fit_property_sets_find (FitRecords *records, guint64 object)
{
  g_autoptr (GArray) relationships = fit_property_sets_find_relationships (records, object);
  GArray *sets = g_array_sized_new (FALSE, FALSE, sizeof (guint64), relationships->len);

  if (fit_records_is_a (records, object, "IfcTypeObject"))
    add_sets_of (records, object, "HasPropertySets", sets);
  for (guint i = 0; i < relationships->len; i++)
    add_sets_of (records, FIT_ID_AT (relationships, i), "RelatingPropertyDefinition", sets);
  drop_repeats (sets);
  return sets;
}

static FitStoredProperty *
property_copy (const FitStoredProperty *self)
{
  FitStoredProperty *copy = g_memdup2 (self, sizeof *self);

  fit_names_ref (self->names);
  copy->value = fit_value_share (self->value);
  copy->choices = fit_value_share (self->choices);
  copy->description = g_strdup (self->description);
  copy->unit_name = g_strdup (self->unit_name);
  return copy;
}

typedef struct
{
  FitRecords *records;
  GPtrArray *properties;
  guint64 set;
  const char *set_name;
  const char *path[FIT_MAX_NESTING + 1];
  GArray *parents; /* the complex properties that lead here */
  guint n_visits;
  FitRecentProperties *recent;
} Walk;

/* NULL if @id is no property. */
static FitStoredProperty *
read_part (Walk *walk, guint64 id)
{
  guint depth = walk->parents->len;
  const FitStoredProperty *known =
      depth == 0 ? fit_recent_properties_find (walk->recent, id) : NULL;
  g_autoptr (FitStepRecord) record = NULL;
  g_autofree char *name = NULL;
  FitStoredProperty *property;

  if (known != NULL && g_str_equal (known->set_name, walk->set_name))
    return property_copy (known);
  record = fit_records_get_as (walk->records, id, "IfcProperty");
  property = record != NULL ? fit_property_read_record (walk->records, record) : NULL;
  if (property == NULL)
    return NULL;

  name = fit_records_dup_text (walk->records, record, "Name");
  walk->path[depth] = name != NULL ? name : "";
  walk->path[depth + 1] = NULL;
  property->names = fit_names_obtain (walk->set_name, walk->path);
  property->set_name = property->names->set_name;
  property->path = property->names->path;
  property->key = property->names->key;
  property->is_placeholder = fit_fillers_include (property->value, property->names);
  if (fit_recent_properties_note (walk->recent, id) && depth == 0)
    fit_recent_properties_keep (walk->recent, property_copy (property));
  return property;
}

static void
read_parts (Walk *walk, const FitStepRecord *parent)
{
  FitRecords *records = walk->records;
  g_autoptr (GArray) ids = fit_records_list_ids (records, parent, "HasProperties");
  guint depth = walk->parents->len;

  for (guint i = 0; i < ids->len; i++)
    {
      guint64 id = FIT_ID_AT (ids, i);
      FitStoredProperty *property;

      if (depth == FIT_MAX_NESTING || ++walk->n_visits > FIT_MAX_PROPERTIES)
        {
          records->has_hit_limit = TRUE;
          return;
        }
      property = fit_record_ids_contain (walk->parents, id) ? NULL : read_part (walk, id);
      if (property == NULL)
        continue;
      property->set = walk->set;
      g_ptr_array_add (walk->properties, property);

      if (property->kind == FIT_VALUE_COMPLEX)
        {
          g_autoptr (FitStepRecord) record = fit_records_get (records, id);

          walk->path[depth] = property->path[depth];
          g_array_append_val (walk->parents, id);
          read_parts (walk, record);
          g_array_set_size (walk->parents, depth);
        }
    }
}

GPtrArray *
fit_property_sets_read (FitRecords *records, const GArray *sets, const FitKeyScope *scope)
{
  g_autoptr (GArray) parents = g_array_new (FALSE, FALSE, sizeof (guint64));
  Walk walk = {
    .records = records,
    .properties = g_ptr_array_new_full (sets->len * 2, (GDestroyNotify) fit_stored_property_free),
    .parents = parents,
    .recent = fit_recent_properties_obtain (records, "recent properties"),
  };

  for (guint i = 0; i < sets->len; i++)
    {
      g_autoptr (FitStepRecord) set = fit_records_get (records, FIT_ID_AT (sets, i));
      g_autofree char *name = fit_records_dup_text (records, set, "Name");

      walk.set = FIT_ID_AT (sets, i);
      walk.set_name = name != NULL ? name : "";
      if (scope == NULL || fit_key_scope_has_set (scope, walk.set_name))
        read_parts (&walk, set);
    }
  return walk.properties;
}

GPtrArray *
fit_properties_read_in_scope (FitRecords *records, guint64 object, const FitKeyScope *scope)
{
  g_autoptr (GArray) sets = fit_property_sets_find (records, object);

  return fit_property_sets_read (records, sets, scope);
}

GPtrArray *
fit_properties_read (FitRecords *records, guint64 object)
{
  return fit_properties_read_in_scope (records, object, NULL);
}

GPtrArray *
fit_properties_recall (FitRecords *records, guint64 type)
{
  GHashTable *by_type = fit_records_obtain_cache (records, "type properties", FALSE,
                                                  (GDestroyNotify) g_ptr_array_unref);
  FitRecalled *recalled = &records->recalled;
  guint64 n_changes = fit_step_store_count_changes (records->store);
  GPtrArray *properties;

  if (recalled->n_changes != n_changes || recalled->n_properties > MAX_RECALLED_PROPERTIES)
    {
      g_hash_table_remove_all (by_type);
      *recalled = (FitRecalled){ .n_changes = n_changes };
    }
  properties = g_hash_table_lookup (by_type, FIT_STEP_ID_KEY (type));
  if (properties == NULL)
    {
      properties = fit_properties_read (records, type);
      g_hash_table_insert (by_type, FIT_STEP_ID_KEY (type), properties);
      recalled->n_properties += properties->len + 1;
    }
  return g_ptr_array_ref (properties);
}

void
fit_properties_keep_recalled (FitRecords *records, guint64 n_changes)
{
  if (records->recalled.n_changes == n_changes)
    records->recalled.n_changes = fit_step_store_count_changes (records->store);
}
