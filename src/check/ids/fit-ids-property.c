/* The facet on properties, which takes in quantities and predefined property sets. */

#include "check/ids/fit-ids-facet.h"

#include "base/fit-text.h"
#include "ifc/fit-associations.h"
#include "ifc/fit-properties.h"
#include "schema/fit-catalogue.h"

/* Those of IfcRoot come before a predefined set's properties. */
#define N_ROOT_ATTRIBUTES 4

typedef struct
{
  char *name;
  GArray *items;          /* FitIdsItem, each of which has a value */
  gboolean is_open_below; /* of a range */
  gboolean is_open_above;
} Property;

/* All the sets of one name, on an element and on its type. */
typedef struct
{
  char *name;
  GPtrArray *properties; /* only those that the facet names */
  GHashTable *by_name;
  gboolean is_plain;
} Set;

static void
property_free (gpointer data)
{
  Property *self = data;

  g_array_unref (self->items);
  g_free (self->name);
  g_free (self);
}

static void
set_free (gpointer data)
{
  Set *self = data;

  g_hash_table_unref (self->by_name);
  g_ptr_array_unref (self->properties);
  g_free (self->name);
  g_free (self);
}

/* NULL if the set has that property with a value already: the first with one counts. */
static Property *
claim_property (Set *set, const char *name)
{
  Property *self = g_hash_table_lookup (set->by_name, name);

  if (self != NULL)
    return self->items->len == 0 ? self : NULL;
  self = g_new0 (Property, 1);
  self->name = g_strdup (name);
  self->items = g_array_new (FALSE, FALSE, sizeof (FitIdsItem));
  g_array_set_clear_func (self->items, (GDestroyNotify) fit_ids_item_clear);
  g_ptr_array_add (set->properties, self);
  g_hash_table_insert (set->by_name, self->name, self);
  return self;
}

static gboolean
take_item (Property *property, FitIdsItem item)
{
  gboolean has_value = fit_ids_item_has_value (&item);

  if (has_value)
    g_array_append_val (property->items, item);
  else
    fit_ids_item_clear (&item);
  return has_value;
}

static gboolean
add_values (Property *property, FitRecords *records, const FitStepValue *value, guint64 unit)
{
  if (!fit_step_value_is (value, FIT_STEP_LIST))
    return take_item (property, fit_ids_item_read (records, value, NULL, unit));
  for (guint i = 0; i < value->n_items; i++)
    take_item (property, fit_ids_item_read (records, &value->items[i], NULL, unit));
  return value->n_items > 0;
}

static void
read_values (Property *property, FitRecords *records, const FitStepRecord *record)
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
read_members (Set *set, const FitIdsFacet *facet, FitRecords *records, const FitStepValue *list)
{
  g_autoptr (GArray) members = fit_step_value_list_ids (list);

  for (guint i = members->len; i-- > 0;)
    {
      g_autoptr (FitStepRecord) record = fit_records_get (records, FIT_ID_AT (members, i));
      g_autofree char *name = fit_records_dup_text (records, record, "Name");
      Property *property =
          fit_ids_constraint_accepts_text (facet->name, name) ? claim_property (set, name) : NULL;

      if (property != NULL)
        read_values (property, records, record);
    }
}

static void
read_predefined (Set *set, const FitIdsFacet *facet, FitRecords *records,
                 const FitStepRecord *record)
{
  const FitEntity *entity = fit_records_get_entity (records, record->id);

  for (guint i = N_ROOT_ATTRIBUTES; i < fit_entity_count_attributes (entity); i++)
    {
      g_autofree char *name = fit_entity_dup_attribute_name (entity, i);
      Property *property =
          fit_ids_constraint_accepts_text (facet->name, name) ? claim_property (set, name) : NULL;

      if (property != NULL)
        take_item (property, fit_ids_item_read_attribute (records, record, i));
    }
}

static Set *
obtain_set (GPtrArray *sets, const char *name)
{
  Set *set;

  for (guint i = 0; i < sets->len; i++)
    if (g_str_equal (((Set *) sets->pdata[i])->name, name))
      return sets->pdata[i];
  set = g_new (Set, 1);
  *set = (Set){ g_strdup (name), g_ptr_array_new_with_free_func (property_free),
                g_hash_table_new (g_str_hash, g_str_equal), TRUE };
  g_ptr_array_add (sets, set);
  return set;
}

static void
read_set (GPtrArray *sets, const FitIdsFacet *facet, FitRecords *records, guint64 id)
{
  static const char *const lists[] = { "HasProperties", "Quantities", "Properties",
                                       "ExtendedProperties" };
  g_autoptr (FitStepRecord) record = fit_records_get (records, id);
  g_autofree char *name = fit_records_dup_text (records, record, "Name");
  const FitStepValue *list = NULL;
  Set *set;

  if (!fit_ids_constraint_accepts_text (facet->set, name))
    return;
  set = obtain_set (sets, name);
  set->is_plain &= fit_records_is_a (records, id, "IfcPropertySet");
  for (gsize i = 0; i < G_N_ELEMENTS (lists) && list == NULL; i++)
    list = fit_records_get_attribute (records, record, lists[i]);
  if (list != NULL)
    read_members (set, facet, records, list);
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
      if ((fit_records_is_a (records, referrer, "IfcMaterialProperties") ||
           fit_records_is_a (records, referrer, "IfcProfileProperties")) &&
          !fit_records_is_a (records, id, "IfcProperty"))
        g_array_append_val (sets, referrer);
    }
  return sets;
}

/* Of two namesakes the later counts, as in a form. */
static void
read_own_sets (GPtrArray *sets, const FitIdsFacet *facet, FitRecords *records, guint64 id)
{
  g_autoptr (GArray) ids = find_sets (records, id);

  for (guint i = ids->len; i-- > 0;)
    read_set (sets, facet, records, FIT_ID_AT (ids, i));
}

static GPtrArray *
read_sets (const FitIdsFacet *facet, FitRecords *records, guint64 id)
{
  GPtrArray *sets = g_ptr_array_new_with_free_func (set_free);
  guint64 type = fit_associations_find_type (records, id);

  read_own_sets (sets, facet, records, id);
  if (type != FIT_STEP_NO_ID)
    read_own_sets (sets, facet, records, type);
  return sets;
}

static gboolean
has_type (const FitIdsFacet *facet, const FitIdsItem *item)
{
  return facet->data_type == NULL ||
         (item->type_name != NULL && g_ascii_strcasecmp (item->type_name, facet->data_type) == 0);
}

/* One of several values is enough, except that all must lie within bounds. */
static FitIdsVerdict
judge (const FitIdsFacet *facet, const Property *property)
{
  gboolean has_minimum = fit_ids_constraint_has_minimum (facet->value);
  gboolean has_maximum = fit_ids_constraint_has_maximum (facet->value);
  guint n_accepted = 0;
  guint n_refused = 0;

  if (property == NULL || property->items->len == 0)
    return FIT_IDS_ABSENT;
  if ((has_minimum && property->is_open_below) || (has_maximum && property->is_open_above))
    return FIT_IDS_DIFFERS;
  for (guint i = 0; i < property->items->len; i++)
    {
      const FitIdsItem *item = &g_array_index (property->items, FitIdsItem, i);

      if (has_type (facet, item))
        ++*(fit_ids_constraint_accepts (facet->value, item) ? &n_accepted : &n_refused);
    }
  return n_accepted > 0 && (n_refused == 0 || !(has_minimum || has_maximum)) ? FIT_IDS_MATCHES
                                                                             : FIT_IDS_DIFFERS;
}

static void
note_values (FitIdsEvidence *evidence, const FitIdsFacet *facet, const Property *property)
{
  const FitIdsItem *first = &g_array_index (property->items, FitIdsItem, 0);
  GString *found = g_string_new (property->is_open_below ? "…" : "");
  gboolean has_its_type = FALSE;

  for (guint i = 0; i < property->items->len; i++)
    {
      has_its_type |= has_type (facet, first + i);
      fit_ids_list_take (found, fit_ids_item_describe (first + i, evidence->spec.concept_name));
    }
  evidence->found =
      g_string_free (g_string_append (found, property->is_open_above ? ", …" : ""), FALSE);
  evidence->spec.type = first->type;
  if (!has_its_type && first->type_name != NULL)
    evidence->found_type =
        fit_text_excerpt (first->type != NULL ? first->type->name : first->type_name);
}

/* @set and @property are NULL where they are missing. */
static void
note (FitIdsEvidence *evidence, const FitIdsFacet *facet, const Set *set, const Property *property)
{
  const FitPropertyTemplate *known;

  if (evidence == NULL)
    return;
  fit_ids_evidence_clear (evidence);
  evidence->set_name =
      g_strdup (set != NULL ? set->name : fit_ids_constraint_get_first (facet->set));
  evidence->name =
      g_strdup (property != NULL ? property->name : fit_ids_constraint_get_first (facet->name));
  known = evidence->name != NULL ? fit_catalogue_find_built_in (
                                       evidence->set_name, (const char *[]){ evidence->name, NULL })
                                 : NULL;
  if (known != NULL)
    evidence->spec = known->spec;
  if (property != NULL && property->items->len > 0)
    note_values (evidence, facet, property);
}

/* Each set that the facet names must have such a property, and each of those must be right. */
FitIdsVerdict
fit_ids_judge_property (const FitIdsFacet *facet, FitRecords *records, guint64 id,
                        FitIdsEvidence *evidence)
{
  g_autoptr (GPtrArray) sets = read_sets (facet, records, id);
  FitIdsVerdict worst = sets->len > 0 ? FIT_IDS_MATCHES : FIT_IDS_ABSENT;

  note (evidence, facet, NULL, NULL);
  for (guint s = 0; s < sets->len; s++)
    {
      const Set *set = sets->pdata[s];

      for (guint i = 0; i < MAX (set->properties->len, 1); i++)
        {
          const Property *property = i < set->properties->len ? set->properties->pdata[i] : NULL;
          FitIdsVerdict verdict = judge (facet, property);

          if (verdict >= worst)
            note (evidence, facet, set, property);
          worst = MAX (worst, verdict);
        }
    }
  return worst;
}

void
fit_ids_list_properties (const FitIdsFacet *facet, FitRecords *records, guint64 id,
                         FitIdsPropertyFunc func, gpointer user_data)
{
  g_autoptr (GPtrArray) sets = read_sets (facet, records, id);
  const char *first_set = fit_ids_constraint_get_first (facet->set);
  const char *first_name = fit_ids_constraint_get_first (facet->name);

  /* A form writes property sets, which a set of quantities is not. */
  if (sets->len == 0 && first_set != NULL && first_name != NULL &&
      !g_str_has_prefix (first_set, "Qto_"))
    func (first_set, first_name, user_data);
  for (guint s = 0; s < sets->len; s++)
    {
      const Set *set = sets->pdata[s];

      if (set->is_plain && set->properties->len == 0 && first_name != NULL)
        func (set->name, first_name, user_data);
      for (guint i = 0; set->is_plain && i < set->properties->len; i++)
        func (set->name, ((Property *) set->properties->pdata[i])->name, user_data);
    }
}
