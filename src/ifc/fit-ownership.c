#include "ifc/fit-ownership.h"

#include "base/fit-limits.h"
#include "ifc/fit-pending-removals.h"
#include "ifc/fit-properties.h"
#include "ifc/fit-sharing.h"

#define SETS_OF_TYPE "HasPropertySets"
#define SETS_OF_RELATIONSHIP "RelatingPropertyDefinition"
#define OBJECTS_OF_RELATIONSHIP "RelatedObjects"

/* Makes what is said of @id, such as its template or library, hold for @copy too. */
static void
share_associations (FitRecords *records, guint64 id, guint64 copy)
{
  g_autoptr (GArray) referrers = fit_sharing_list_possible_associations (records, id);

  for (guint i = 0; i < referrers->len; i++)
    {
      const FitAssociationEntity *association =
          fit_sharing_find_association (records, FIT_ID_AT (referrers, i));

      if (association != NULL && association->list != NULL)
        fit_records_append_reference (records, FIT_ID_AT (referrers, i), association->list, copy);
    }
}

static guint64
copy_with_associations (FitRecords *records, guint64 id)
{
  guint64 copy = fit_records_copy (records, id);

  share_associations (records, id, copy);
  return copy;
}

/* In IFC2X3 a property is a part of one complex property at most. @parents lead to @id. */
static guint64
copy_property (FitRecords *records, guint64 id, GArray *parents, guint *n_copies)
{
  guint64 copy = copy_with_associations (records, id);
  g_autoptr (FitStepRecord) record =
      records->version < FIT_IFC4 ? fit_records_get_as (records, id, "IfcComplexProperty") : NULL;
  g_autoptr (GArray) parts = fit_records_list_ids (records, record, "HasProperties");

  fit_step_store_sort_ids (parts);
  g_array_append_val (parents, id);
  for (guint i = 0; i < parts->len && parents->len <= FIT_MAX_NESTING && records->error == NULL;
       i++)
    {
      guint64 part = FIT_ID_AT (parts, i);

      if (!fit_record_ids_contain (parents, part) &&
          fit_records_is_a (records, part, "IfcProperty") && ++*n_copies <= FIT_MAX_PROPERTIES)
        fit_records_replace_reference (records, copy, "HasProperties", part,
                                       copy_property (records, part, parents, n_copies));
    }
  g_array_set_size (parents, parents->len - 1);
  return copy;
}

guint64
fit_ownership_claim_property (FitRecords *records, guint64 parent, guint64 property)
{
  g_autoptr (GArray) parents = g_array_new (FALSE, FALSE, sizeof (guint64));
  guint64 copy;

  g_array_append_val (parents, parent);
  if (!fit_sharing_has_other_parents (records, property, parents))
    return property;
  copy = copy_property (records, property, parents, &(guint){ 0 });
  fit_records_replace_reference (records, parent, "HasProperties", property, copy);
  return copy;
}

static gboolean
lists (FitRecords *records, guint64 id, const char *attribute, guint64 target)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, id);
  g_autoptr (GArray) ids = fit_records_list_ids (records, record, attribute);

  return fit_record_ids_contain (ids, target);
}

static guint64
claim_relationship (FitRecords *records, guint64 object, guint64 relationship)
{
  static const char *const kept[] = { "Name", "Description" };
  g_autoptr (FitStepRecord) record = fit_records_get (records, relationship);
  g_autoptr (GPtrArray) texts = NULL;

  if (!fit_pending_removals_leave_shared (records, relationship, object))
    return relationship;

  texts = fit_records_begin_rooted (records, object);
  for (gsize i = 0; i < G_N_ELEMENTS (kept); i++)
    {
      g_autofree char *text = fit_records_dup_text (records, record, kept[i]);

      fit_record_texts_take (texts, kept[i], fit_records_format_string (text));
    }
  fit_record_texts_take (texts, OBJECTS_OF_RELATIONSHIP,
                         g_strdup_printf ("(#%" G_GUINT64_FORMAT ")", object));
  fit_record_texts_take (texts, SETS_OF_RELATIONSHIP,
                         fit_step_value_dup_source (
                             fit_records_get_attribute (records, record, SETS_OF_RELATIONSHIP)));
  fit_record_texts_take (texts, "OverridingProperties",
                         fit_step_value_dup_source (
                             fit_records_get_attribute (records, record, "OverridingProperties")));
  fit_pending_removals_add (records, relationship, object);
  return fit_records_add (
      records, fit_entity_get_name (fit_records_get_entity (records, relationship)), texts);
}

/* The records through which @object, and nothing else, has @set: itself, or relationships. */
static GArray *
claim_parents (FitRecords *records, guint64 object, guint64 set)
{
  g_autoptr (GArray) relationships = fit_property_sets_find_relationships (records, object);
  GArray *parents = g_array_new (FALSE, FALSE, sizeof (guint64));

  if (fit_records_is_a (records, object, "IfcTypeObject") &&
      lists (records, object, SETS_OF_TYPE, set))
    g_array_append_val (parents, object);
  for (guint i = 0; i < relationships->len; i++)
    if (lists (records, FIT_ID_AT (relationships, i), SETS_OF_RELATIONSHIP, set))
      {
        guint64 own = claim_relationship (records, object, FIT_ID_AT (relationships, i));

        g_array_append_val (parents, own);
      }
  return parents;
}

guint64
fit_ownership_claim_set (FitRecords *records, guint64 object, guint64 set)
{
  g_autoptr (GArray) parents = claim_parents (records, object, set);
  guint64 copy;

  if (!fit_sharing_has_other_parents (records, set, parents))
    return set;
  copy = copy_with_associations (records, set);
  for (guint i = 0; i < parents->len; i++)
    fit_records_replace_reference (
        records, FIT_ID_AT (parents, i),
        FIT_ID_AT (parents, i) == object ? SETS_OF_TYPE : SETS_OF_RELATIONSHIP, set, copy);
  return copy;
}

void
fit_ownership_attach_set (FitRecords *records, guint64 object, guint64 set)
{
  g_autoptr (GPtrArray) texts = NULL;

  if (fit_records_is_a (records, object, "IfcTypeObject"))
    {
      fit_records_append_reference (records, object, SETS_OF_TYPE, set);
      return;
    }
  texts = fit_records_begin_rooted (records, object);
  fit_record_texts_take (texts, OBJECTS_OF_RELATIONSHIP,
                         g_strdup_printf ("(#%" G_GUINT64_FORMAT ")", object));
  fit_record_texts_take (texts, SETS_OF_RELATIONSHIP, fit_records_format_reference (set));
  fit_records_add (records, "IfcRelDefinesByProperties", texts);
}

void
fit_ownership_detach_set (FitRecords *records, guint64 object, guint64 set)
{
  g_autoptr (GArray) parents = claim_parents (records, object, set);

  for (guint i = 0; i < parents->len; i++)
    {
      guint64 parent = FIT_ID_AT (parents, i);

      if (parent == object)
        fit_records_remove_reference (records, object, SETS_OF_TYPE, set);
      else if (!fit_records_remove_reference (records, parent, SETS_OF_RELATIONSHIP, set))
        fit_ownership_discard (records, parent);
    }
  fit_ownership_release (records, set);
}

static gboolean
is_unused (FitRecords *records, guint64 id)
{
  const FitEntity *entity = fit_records_get_entity (records, id);
  const GArray *referrers = fit_step_store_get_overlay_referrers (records->store, id);

  if (fit_entity_is_a (entity, "IfcProperty") || fit_entity_is_a (entity, "IfcPropertySet"))
    return !fit_sharing_has_other_parents (records, id, NULL);
  return entity != NULL && id >= records->first_unsaved_id &&
         !fit_entity_is_a (entity, "IfcRoot") && (referrers == NULL || referrers->len == 0);
}

/* Appends what the record referred to, to @suspects. */
static void
remove_with_associations (FitRecords *records, guint64 id, GArray *suspects)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, id);
  g_autoptr (GArray) referrers = fit_sharing_list_possible_associations (records, id);

  if (record != NULL)
    fit_step_syntax_collect_references (record->start, record->end, suspects);
  for (guint i = 0; i < referrers->len; i++)
    {
      guint64 referrer = FIT_ID_AT (referrers, i);
      const FitAssociationEntity *association = fit_sharing_find_association (records, referrer);

      if (association != NULL &&
          (association->list == NULL ||
           !fit_records_remove_reference (records, referrer, association->list, id)))
        fit_records_delete (records, referrer);
    }
  fit_records_delete (records, id);
}

void
fit_ownership_discard (FitRecords *records, guint64 id)
{
  g_autoptr (GArray) suspects = g_array_new (FALSE, FALSE, sizeof (guint64));

  remove_with_associations (records, id, suspects);
  for (guint i = 0; i < suspects->len && records->error == NULL; i++)
    if (is_unused (records, FIT_ID_AT (suspects, i)))
      remove_with_associations (records, FIT_ID_AT (suspects, i), suspects);
}

void
fit_ownership_release (FitRecords *records, guint64 id)
{
  if (is_unused (records, id))
    fit_ownership_discard (records, id);
}
