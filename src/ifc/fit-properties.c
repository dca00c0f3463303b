/* One property, from its record. */

#include "ifc/fit-properties-private.h"

#include <math.h>

#include "ifc/fit-file-units.h"
#include "ifc/fit-resources.h"
#include "schema/fit-period.h"

#define N_SLOTS 509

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

typedef struct
{
  FitStoredProperty *property; /* NULL until one is kept */
  guint64 n_changes;
  guint64 last_read;
} Slot;

struct FitRecentProperties
{
  FitStepStore *store;
  Slot slots[N_SLOTS];
};

static void
recent_free (gpointer data)
{
  FitRecentProperties *self = data;

  for (guint i = 0; i < N_SLOTS; i++)
    g_clear_pointer (&self->slots[i].property, fit_stored_property_free);
  g_free (self);
}

FitRecentProperties *
fit_recent_properties_obtain (FitRecords *records, const char *name)
{
  FitRecentProperties *self = g_datalist_get_data (&records->caches, name);

  if (self == NULL)
    {
      self = g_new0 (FitRecentProperties, 1);
      self->store = records->store;
      g_datalist_set_data_full (&records->caches, name, self, recent_free);
    }
  return self;
}

const FitStoredProperty *
fit_recent_properties_find (const FitRecentProperties *self, guint64 id)
{
  const Slot *slot = &self->slots[id % N_SLOTS];

  return slot->property != NULL && slot->property->record == id &&
                 slot->n_changes == fit_step_store_count_changes (self->store)
             ? slot->property
             : NULL;
}

gboolean
fit_recent_properties_note (FitRecentProperties *self, guint64 id)
{
  Slot *slot = &self->slots[id % N_SLOTS];
  gboolean was_read = slot->last_read == id;

  slot->last_read = id;
  return was_read;
}

const FitStoredProperty *
fit_recent_properties_keep (FitRecentProperties *self, FitStoredProperty *property)
{
  Slot *slot = &self->slots[property->record % N_SLOTS];

  g_clear_pointer (&slot->property, fit_stored_property_free);
  slot->property = property;
  slot->n_changes = fit_step_store_count_changes (self->store);
  return property;
}

static FitStoredProperty *
property_new (guint64 id, FitValueKind kind)
{
  FitStoredProperty *self = g_new (FitStoredProperty, 1);

  *self = (FitStoredProperty){ .record = id, .kind = kind };
  return self;
}

/* Its @units are the enumeration's own. */
static void
read_choices (FitRecords *records, FitStoredProperty *property, guint64 id, const guint64 *units)
{
  FitRecentProperties *recent = fit_recent_properties_obtain (records, "recent enumerations");
  const FitStoredProperty *known = fit_recent_properties_find (recent, id);

  if (known == NULL)
    {
      g_autoptr (FitStepRecord) record = fit_records_get_as (records, id, "IfcPropertyEnumeration");
      FitStoredProperty *enumeration;

      if (record == NULL)
        return;
      enumeration = property_new (id, FIT_VALUE_ENUMERATED);
      enumeration->value = read_value (records, enumeration, record, units);
      known = fit_recent_properties_keep (recent, enumeration);
    }
  property->choices = fit_value_share (known->value);
  property->is_read_only |= known->is_read_only;
  if (property->types[0] == NULL)
    property->types[0] = known->types[0];
  if (property->unit_name == NULL)
    property->unit_name = g_strdup (known->unit_name);
}

FitStoredProperty *
fit_property_read_record (FitRecords *records, const FitStepRecord *record)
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

  return record != NULL ? fit_property_read_record (records, record) : NULL;
}
