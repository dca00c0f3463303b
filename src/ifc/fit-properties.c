#include "ifc/fit-properties.h"

#include <math.h>

#include "base/fit-limits.h"
#include "ifc/fit-file-units.h"
#include "ifc/fit-fillers.h"
#include "ifc/fit-resources.h"
#include "schema/fit-period.h"

#define MAX_RECALLED_PROPERTIES 40000
#define N_RECENT 509

static const FitPropertyLayout layouts[] = {
  [FIT_VALUE_SINGLE] = { "IfcPropertySingleValue", { "NominalValue" }, { "Unit" } },
  [FIT_VALUE_ENUMERATED] = { "IfcPropertyEnumeratedValue", { "EnumerationValues" } },
  [FIT_VALUE_BOUNDED] = { "IfcPropertyBoundedValue",
                          { "LowerBoundValue", "UpperBoundValue" },
                          { "Unit", "Unit" } },
  [FIT_VALUE_LIST] = { "IfcPropertyListValue", { "ListValues" }, { "Unit" } },
  [FIT_VALUE_TABLE] = { "IfcPropertyTableValue",
                        { "DefiningValues", "DefinedValues" },
                        { "DefiningUnit", "DefinedUnit" } },
  [FIT_VALUE_REFERENCE] = { "IfcPropertyReferenceValue", { "PropertyReference" } },
  [FIT_VALUE_COMPLEX] = { "IfcComplexProperty" },
};

const FitPropertyLayout *
fit_property_layout_get (FitValueKind kind)
{
  return &layouts[kind];
}

const char *
fit_property_get_description_attribute (const FitRecords *records)
{
  return records->version >= FIT_IFC4X3 ? "Specification" : "Description";
}

void
fit_stored_property_free (FitStoredProperty *self)
{
  g_free (self->unit_name);
  g_free (self->description);
  fit_value_free (self->choices);
  fit_value_free (self->value);
  fit_names_unref (self->names);
  g_free (self);
}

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

guint64
fit_property_find_unit (FitRecords *records, const FitStepRecord *record, FitValueKind kind,
                        guint column)
{
  g_autoptr (FitStepRecord) enumeration = NULL;

  if (layouts[kind].units[column] != NULL)
    return fit_records_get_id (records, record, layouts[kind].units[column]);
  if (kind != FIT_VALUE_ENUMERATED)
    return FIT_STEP_NO_ID;
  enumeration =
      fit_records_get (records, fit_records_get_id (records, record, "EnumerationReference"));
  return fit_records_get_id (records, enumeration, "Unit");
}

static void
read_number (FitRecords *records, FitStoredProperty *property, guint64 unit, FitScalar *item)
{
  FitScale scale;

  /* A plain number with a unit of its own is as good as a measure. */
  if (unit != FIT_STEP_NO_ID && item->type == fit_data_type_find ("IfcReal"))
    {
      const FitQuantity *quantity = fit_file_unit_get_quantity (records, unit);

      if (quantity != NULL && fit_file_units_find_scale (records, quantity, unit, &scale))
        item->type = fit_data_type_find (quantity->measure);
    }

  if (fit_file_units_find_scale (records, item->type->quantity, unit, &scale) &&
      isfinite (fit_scale_to_si (scale, item->number)))
    {
      item->number = fit_scale_to_si (scale, item->number);
      item->is_converted = !fit_scale_is_si (scale);
    }
  else
    {
      item->type = fit_data_type_find ("IfcReal");
      property->is_read_only = TRUE;
    }
  if (unit != FIT_STEP_NO_ID && item->type->quantity == NULL && property->unit_name == NULL)
    property->unit_name = fit_file_unit_dup_name (records, unit);
}

static gboolean
read_boolean (const FitStepValue *value, FitScalar *item)
{
  g_autofree char *name = fit_step_value_dup_name (value);

  item->number = name[0] == 'T';
  return g_str_equal (name, "T") || g_str_equal (name, "F") || g_str_equal (name, "TRUE") ||
         g_str_equal (name, "FALSE");
}

/* Goes by what is written wherever that disagrees with the declared type. */
static FitScalar
read_item (FitRecords *records, FitStoredProperty *property, const FitStepValue *typed,
           guint column, guint64 unit)
{
  const FitStepValue *value = fit_step_value_unwrap (typed);
  g_autofree char *type_name =
      fit_step_value_is (typed, FIT_STEP_TYPED) ? fit_step_value_dup_name (typed) : NULL;
  const FitDataType *declared = type_name != NULL ? fit_data_type_find (type_name) : NULL;
  FitDataForm form = declared != NULL && !declared->is_entity ? declared->form : FIT_FORM_OTHER;
  FitScalar item = { .type = declared };

  if (fit_step_value_is (value, FIT_STEP_UNSET))
    item.type = NULL;
  else if (value->kind == FIT_STEP_NUMBER)
    {
      item.number = value->number;
      if (form != FIT_FORM_REAL && form != FIT_FORM_INTEGER)
        item.type = fit_data_type_find ("IfcReal");
      read_number (records, property, unit, &item);
    }
  else if (value->kind == FIT_STEP_STRING)
    {
      item.text = fit_step_store_decode (records->store, value);
      if (form != FIT_FORM_TEXT && form != FIT_FORM_DATE && form != FIT_FORM_DURATION)
        item.type = fit_data_type_find ("IfcText");
    }
  else if (value->kind == FIT_STEP_ENUMERATION && read_boolean (value, &item))
    item.type = form == FIT_FORM_BOOLEAN ? declared : fit_data_type_find ("IfcBoolean");
  else if (value->kind == FIT_STEP_ENUMERATION && form == FIT_FORM_BOOLEAN)
    item = (FitScalar){ 0 };
  else
    {
      g_autofree char *source = fit_step_value_dup_source (value);

      item = (FitScalar){ .type = fit_data_type_find ("IfcBinary"),
                          .text = g_utf8_make_valid (source, -1) };
      property->is_read_only = TRUE;
    }

  if (property->types[column] == NULL)
    property->types[column] = item.type != NULL || form == FIT_FORM_OTHER ? item.type : declared;
  /* An empty text says no more than none, and must not hide what the type says. */
  if (item.text != NULL && *item.text == '\0')
    fit_scalar_clear (&item);
  return item;
}

static guint
count_items (const FitStepValue *attribute)
{
  return attribute != NULL && attribute->kind == FIT_STEP_LIST ? attribute->n_items : 1;
}

static const FitStepValue *
get_item (const FitStepValue *attribute, guint row)
{
  if (fit_step_value_is (attribute, FIT_STEP_LIST))
    return fit_step_value_get_item (attribute, row);
  return row == 0 ? attribute : NULL;
}

/* @record is a property, or an enumeration, which keeps its values under the same name. */
static FitValue *
read_value (FitRecords *records, FitStoredProperty *property, const FitStepRecord *record,
            const guint64 *units)
{
  const FitPropertyLayout *layout = &layouts[property->kind];
  g_autoptr (FitValue) value = fit_value_new (property->kind);
  guint n_columns = layout->values[1] != NULL ? 2 : 1;
  const FitStepValue *columns[2] = { NULL, NULL };
  gboolean has_rows = property->kind != FIT_VALUE_SINGLE && property->kind != FIT_VALUE_BOUNDED;
  guint n_rows;

  for (guint column = 0; column < n_columns; column++)
    columns[column] = fit_records_get_attribute (records, record, layout->values[column]);
  n_rows = has_rows ? MAX (count_items (columns[0]), count_items (columns[1])) : 1;

  for (guint row = 0; row < n_rows; row++)
    for (guint column = 0; column < n_columns; column++)
      {
        g_auto (FitScalar) item = read_item (
            records, property, has_rows ? get_item (columns[column], row) : columns[column], column,
            units[column]);

        if (item.type != NULL || n_columns == 2)
          fit_value_append (value, &item);
      }
  if (property->kind == FIT_VALUE_BOUNDED)
    {
      g_auto (FitScalar) set_point = read_item (
          records, property, fit_records_get_attribute (records, record, FIT_ATTRIBUTE_SET_POINT),
          0, units[0]);

      if (set_point.type != NULL)
        fit_value_append (value, &set_point);
    }
  return fit_value_is_empty (value) ? NULL : g_steal_pointer (&value);
}

static void
read_reference (FitRecords *records, FitStoredProperty *property, const FitStepRecord *record)
{
  g_auto (FitScalar) item =
      fit_resource_read (records, fit_records_get_id (records, record, "PropertyReference"));

  if (item.type == NULL)
    return;
  property->value = fit_value_new (FIT_VALUE_REFERENCE);
  fit_value_append (property->value, &item);
  property->types[0] = item.type;
  property->is_read_only = item.type->form == FIT_FORM_OTHER;
}

static gboolean
is_long_time (FitRecords *records, const FitStoredProperty *property, guint64 unit)
{
  const FitDataType *type = property->types[0] != NULL ? property->types[0] : property->types[1];
  FitScale scale;

  return type != NULL && type->quantity != NULL && g_str_equal (type->name, "IfcTimeMeasure") &&
         (fit_period_suits_value (property->value) ||
          (fit_file_units_find_scale (records, type->quantity, unit, &scale) &&
           scale.factor >= FIT_SECONDS_IN_DAY));
}

/* Exporters give one property to many objects, and one enumeration to many properties. */
typedef struct
{
  FitStoredProperty *property; /* NULL until one is read */
  guint64 n_changes;
  guint64 last_seen; /* most are read only once, and not worth keeping */
} Recent;

typedef struct
{
  Recent properties[N_RECENT];
  Recent enumerations[N_RECENT];
} Recents;

static void
recents_free (gpointer data)
{
  Recents *self = data;

  for (guint i = 0; i < N_RECENT; i++)
    {
      g_clear_pointer (&self->properties[i].property, fit_stored_property_free);
      g_clear_pointer (&self->enumerations[i].property, fit_stored_property_free);
    }
  g_free (self);
}

static Recents *
get_recents (FitRecords *records)
{
  Recents *self = g_datalist_get_data (&records->caches, "recent properties");

  if (self == NULL)
    {
      self = g_new0 (Recents, 1);
      g_datalist_set_data_full (&records->caches, "recent properties", self, recents_free);
    }
  return self;
}

static const FitStoredProperty *
find_recent (FitRecords *records, const Recent *table, guint64 id)
{
  const Recent *recent = &table[id % N_RECENT];

  return recent->property != NULL && recent->property->record == id &&
                 recent->n_changes == fit_step_store_count_changes (records->store)
             ? recent->property
             : NULL;
}

/* Takes @property. */
static const FitStoredProperty *
keep_recent (FitRecords *records, Recent *table, FitStoredProperty *property)
{
  Recent *recent = &table[property->record % N_RECENT];

  g_clear_pointer (&recent->property, fit_stored_property_free);
  *recent = (Recent){ property, fit_step_store_count_changes (records->store) };
  return property;
}

static FitStoredProperty *
property_new (guint64 id, FitValueKind kind)
{
  FitStoredProperty *self = g_new (FitStoredProperty, 1);

  *self = (FitStoredProperty){ .record = id, .kind = kind };
  return self;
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

/* Its @units are the enumeration's own. */
static void
read_choices (FitRecords *records, FitStoredProperty *property, guint64 id, const guint64 *units)
{
  Recent *table = get_recents (records)->enumerations;
  const FitStoredProperty *known = find_recent (records, table, id);

  if (known == NULL)
    {
      g_autoptr (FitStepRecord) record = fit_records_get_as (records, id, "IfcPropertyEnumeration");
      FitStoredProperty *enumeration;

      if (record == NULL)
        return;
      enumeration = property_new (id, FIT_VALUE_ENUMERATED);
      enumeration->value = read_value (records, enumeration, record, units);
      known = keep_recent (records, table, enumeration);
    }
  property->choices = fit_value_share (known->value);
  property->is_read_only |= known->is_read_only;
  if (property->types[0] == NULL)
    property->types[0] = known->types[0];
  if (property->unit_name == NULL)
    property->unit_name = g_strdup (known->unit_name);
}

static FitStoredProperty *
read_record (FitRecords *records, const FitStepRecord *record)
{
  const FitEntity *entity = fit_records_get_entity_of_keyword (records, record->keyword);
  FitStoredProperty *property;
  guint64 units[2];
  gsize kind = 0;

  while (kind < G_N_ELEMENTS (layouts) && !fit_entity_is_a (entity, layouts[kind].entity))
    kind++;
  if (kind == G_N_ELEMENTS (layouts))
    return NULL;

  property = property_new (record->id, kind);
  property->description =
      fit_records_dup_text (records, record, fit_property_get_description_attribute (records));
  if (kind == FIT_VALUE_REFERENCE)
    read_reference (records, property, record);
  if (kind == FIT_VALUE_REFERENCE || kind == FIT_VALUE_COMPLEX)
    return property;

  for (guint column = 0; column < 2; column++)
    units[column] = fit_property_find_unit (records, record, kind, column);
  property->value = read_value (records, property, record, units);
  if (kind == FIT_VALUE_ENUMERATED)
    read_choices (records, property, fit_records_get_id (records, record, "EnumerationReference"),
                  units);

  for (guint column = 0; column < 2; column++)
    {
      const FitQuantity *quantity =
          property->types[column] == NULL && units[column] != FIT_STEP_NO_ID
              ? fit_file_unit_get_quantity (records, units[column])
              : NULL;

      if (quantity != NULL && (property->value == NULL || kind == FIT_VALUE_TABLE))
        property->types[column] = fit_data_type_find (quantity->measure);
    }
  property->is_long_time = is_long_time (records, property, units[0]);
  return property;
}

FitStoredProperty *
fit_property_read (FitRecords *records, guint64 id)
{
  g_autoptr (FitStepRecord) record = fit_records_get_as (records, id, "IfcProperty");

  return record != NULL ? read_record (records, record) : NULL;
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
  Recent *recent;
} Walk;

/* NULL if @id is no property. */
static FitStoredProperty *
read_part (Walk *walk, guint64 id)
{
  guint depth = walk->parents->len;
  const FitStoredProperty *known =
      depth == 0 ? find_recent (walk->records, walk->recent, id) : NULL;
  g_autoptr (FitStepRecord) record = NULL;
  g_autofree char *name = NULL;
  FitStoredProperty *property;

  if (known != NULL && g_str_equal (known->set_name, walk->set_name))
    return property_copy (known);
  record = fit_records_get_as (walk->records, id, "IfcProperty");
  property = record != NULL ? read_record (walk->records, record) : NULL;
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
  if (depth == 0 && walk->recent[id % N_RECENT].last_seen == id)
    keep_recent (walk->records, walk->recent, property_copy (property));
  walk->recent[id % N_RECENT].last_seen = id;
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
    .recent = get_recents (records)->properties,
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
