#include "ifc/fit-ownership.h"

#include "base/fit-limits.h"
#include "ifc/fit-pending-removals.h"
#include "ifc/fit-property-reader.h"
#include "ifc/fit-sharing.h"

#define SETS_OF_TYPE "HasPropertySets"
#define SETS_OF_RELATIONSHIP "RelatingPropertyDefinition"
#define OBJECTS_OF_RELATIONSHIP "RelatedObjects"

void
fit_share_links (FitModel *model, guint64 id, guint64 copy)
{
  g_autoptr (GArray) referrers = fit_find_possible_links (model, id);

  for (guint i = 0; i < referrers->len; i++)
    {
      const FitLink *link = fit_find_link (model, FIT_ID_AT (referrers, i));

      if (link != NULL && link->list != NULL)
        fit_model_append_reference (model, FIT_ID_AT (referrers, i), link->list, copy);
    }
}

static guint64
copy_with_links (FitModel *model, guint64 id)
{
  guint64 copy = fit_model_copy (model, id);

  fit_share_links (model, id, copy);
  return copy;
}

/* In IFC2X3 a property is a part of one complex property at most. @holders lead to @id. */
static guint64
copy_property (FitModel *model, guint64 id, GArray *holders, guint *n_copies)
{
  guint64 copy = copy_with_links (model, id);
  g_autoptr (FitStepRecord) record =
      model->version < FIT_IFC4 ? fit_model_get_as (model, id, "IfcComplexProperty") : NULL;
  g_autoptr (GArray) parts = fit_model_list_ids (model, record, "HasProperties");

  fit_step_sort_ids (parts);
  g_array_append_val (holders, id);
  for (guint i = 0; i < parts->len && holders->len <= FIT_MAX_NESTING && model->error == NULL; i++)
    {
      guint64 part = FIT_ID_AT (parts, i);

      if (!fit_ids_contain (holders, part) && fit_model_is_a (model, part, "IfcProperty") &&
          ++*n_copies <= FIT_MAX_PROPERTIES)
        fit_model_replace_reference (model, copy, "HasProperties", part,
                                     copy_property (model, part, holders, n_copies));
    }
  g_array_set_size (holders, holders->len - 1);
  return copy;
}

guint64
fit_claim_property (FitModel *model, guint64 holder, guint64 property)
{
  g_autoptr (GArray) holders = g_array_new (FALSE, FALSE, sizeof (guint64));
  guint64 copy;

  g_array_append_val (holders, holder);
  if (!fit_has_other_holders (model, property, holders))
    return property;
  copy = copy_property (model, property, holders, &(guint){ 0 });
  fit_model_replace_reference (model, holder, "HasProperties", property, copy);
  return copy;
}

static gboolean
lists (FitModel *model, guint64 id, const char *attribute, guint64 target)
{
  g_autoptr (FitStepRecord) record = fit_model_get (model, id);
  g_autoptr (GArray) ids = fit_model_list_ids (model, record, attribute);

  return fit_ids_contain (ids, target);
}

static guint64
claim_relationship (FitModel *model, guint64 object, guint64 relationship)
{
  static const char *const kept[] = { "Name", "Description" };
  g_autoptr (FitStepRecord) record = fit_model_get (model, relationship);
  g_autoptr (GPtrArray) texts = NULL;

  if (!fit_relationship_is_shared (model, relationship, object))
    return relationship;

  texts = fit_model_begin_rooted (model, object);
  for (gsize i = 0; i < G_N_ELEMENTS (kept); i++)
    {
      g_autofree char *text = fit_model_dup_text (model, record, kept[i]);

      fit_attribute_texts_take (texts, kept[i], fit_string_text (text));
    }
  fit_attribute_texts_take (texts, OBJECTS_OF_RELATIONSHIP,
                            g_strdup_printf ("(#%" G_GUINT64_FORMAT ")", object));
  fit_attribute_texts_take (
      texts, SETS_OF_RELATIONSHIP,
      fit_step_value_dup_source (fit_model_get_attribute (model, record, SETS_OF_RELATIONSHIP)));
  fit_attribute_texts_take (
      texts, "OverridingProperties",
      fit_step_value_dup_source (fit_model_get_attribute (model, record, "OverridingProperties")));
  fit_depart (model, relationship, object);
  return fit_model_add (model, fit_entity_get_name (fit_model_get_entity (model, relationship)),
                        texts);
}

/* The records through which @object, and nothing else, has @set: itself, or relationships. */
static GArray *
claim_holders (FitModel *model, guint64 object, guint64 set)
{
  g_autoptr (GArray) relationships = fit_find_set_relationships (model, object);
  GArray *holders = g_array_new (FALSE, FALSE, sizeof (guint64));

  if (fit_model_is_a (model, object, "IfcTypeObject") && lists (model, object, SETS_OF_TYPE, set))
    g_array_append_val (holders, object);
  for (guint i = 0; i < relationships->len; i++)
    if (lists (model, FIT_ID_AT (relationships, i), SETS_OF_RELATIONSHIP, set))
      {
        guint64 own = claim_relationship (model, object, FIT_ID_AT (relationships, i));

        g_array_append_val (holders, own);
      }
  return holders;
}

/* Most sets are, and asking the set spares reading all the object's relationships. */
static gboolean
is_plainly_own (FitModel *model, guint64 object, guint64 set)
{
  g_autoptr (FitStepRecord) relationship =
      fit_model_get_as (model, fit_find_sole_referrer (model, set), "IfcRelDefinesByProperties");
  const FitStepValue *objects =
      fit_model_get_attribute (model, relationship, OBJECTS_OF_RELATIONSHIP);

  return fit_is_list_of_references (objects) && objects->n_items == 1 &&
         objects->items[0].id == object &&
         fit_model_get_id (model, relationship, SETS_OF_RELATIONSHIP) == set;
}

guint64
fit_claim_set (FitModel *model, guint64 object, guint64 set)
{
  g_autoptr (GArray) holders = NULL;
  guint64 copy;

  if (is_plainly_own (model, object, set))
    return set;
  holders = claim_holders (model, object, set);
  if (!fit_has_other_holders (model, set, holders))
    return set;
  copy = copy_with_links (model, set);
  for (guint i = 0; i < holders->len; i++)
    fit_model_replace_reference (
        model, FIT_ID_AT (holders, i),
        FIT_ID_AT (holders, i) == object ? SETS_OF_TYPE : SETS_OF_RELATIONSHIP, set, copy);
  return copy;
}

void
fit_attach_set (FitModel *model, guint64 object, guint64 set)
{
  g_autoptr (GPtrArray) texts = NULL;

  if (fit_model_is_a (model, object, "IfcTypeObject"))
    {
      fit_model_append_reference (model, object, SETS_OF_TYPE, set);
      return;
    }
  texts = fit_model_begin_rooted (model, object);
  fit_attribute_texts_take (texts, OBJECTS_OF_RELATIONSHIP,
                            g_strdup_printf ("(#%" G_GUINT64_FORMAT ")", object));
  fit_attribute_texts_take (texts, SETS_OF_RELATIONSHIP, fit_reference_text (set));
  fit_model_add (model, "IfcRelDefinesByProperties", texts);
}

void
fit_detach_set (FitModel *model, guint64 object, guint64 set)
{
  g_autoptr (GArray) holders = claim_holders (model, object, set);

  for (guint i = 0; i < holders->len; i++)
    {
      guint64 holder = FIT_ID_AT (holders, i);

      if (holder == object)
        fit_model_remove_reference (model, object, SETS_OF_TYPE, set);
      else if (!fit_model_remove_reference (model, holder, SETS_OF_RELATIONSHIP, set))
        fit_discard (model, holder);
    }
  fit_release (model, set);
}

static gboolean
is_unused (FitModel *model, guint64 id)
{
  const FitEntity *entity = fit_model_get_entity (model, id);
  const GArray *referrers = fit_step_store_get_overlay_referrers (model->store, id);

  if (fit_entity_is_a (entity, "IfcProperty") || fit_entity_is_a (entity, "IfcPropertySet"))
    return !fit_has_other_holders (model, id, NULL);
  return entity != NULL && id >= model->first_unsaved_id && !fit_entity_is_a (entity, "IfcRoot") &&
         (referrers == NULL || referrers->len == 0);
}

/* Appends what the record referred to, to @suspects. */
static void
remove_with_links (FitModel *model, guint64 id, GArray *suspects)
{
  g_autoptr (FitStepRecord) record = fit_model_get (model, id);
  g_autoptr (GArray) referrers = fit_find_possible_links (model, id);

  if (record != NULL)
    fit_step_collect_references (record->start, record->end, suspects);
  for (guint i = 0; i < referrers->len; i++)
    {
      guint64 referrer = FIT_ID_AT (referrers, i);
      const FitLink *link = fit_find_link (model, referrer);

      if (link != NULL &&
          (link->list == NULL || !fit_model_remove_reference (model, referrer, link->list, id)))
        fit_model_delete (model, referrer);
    }
  fit_model_delete (model, id);
}

void
fit_discard (FitModel *model, guint64 id)
{
  g_autoptr (GArray) suspects = g_array_new (FALSE, FALSE, sizeof (guint64));

  remove_with_links (model, id, suspects);
  for (guint i = 0; i < suspects->len && model->error == NULL; i++)
    if (is_unused (model, FIT_ID_AT (suspects, i)))
      remove_with_links (model, FIT_ID_AT (suspects, i), suspects);
}

void
fit_release (FitModel *model, guint64 id)
{
  if (is_unused (model, id))
    fit_discard (model, id);
}
