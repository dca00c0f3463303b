#include "ifc/fit-sharing.h"

#define MIN_CROWD 32

static const FitAssociationEntity entities[] = {
  { "IfcRelDefinesByTemplate", "RelatedPropertySets" },
  { "IfcRelDeclares", "RelatedDefinitions" },
  { "IfcRelAssociates", "RelatedObjects" },
  { "IfcExternalReferenceRelationship", "RelatedResourceObjects" },
  { "IfcResourceApprovalRelationship", "RelatedResourceObjects" },
  { "IfcResourceConstraintRelationship", "RelatedResourceObjects" },
  { "IfcPropertyConstraintRelationship", "RelatedProperties" },
  { "IfcApprovalPropertyRelationship", "ApprovedProperties" },
  { "IfcPropertyDependencyRelationship", NULL },
};

/* What refers to a property or a set in the file as it was read. One that thousands share is asked
 * about for each of them, so the answer is kept. */
typedef struct
{
  GArray *referrers;
  GArray *associations; /* those of them that may be associations */
  guint last_parent;    /* where the search for one last ended */
} Crowd;

static const FitAssociationEntity *
find_entity (const FitEntity *entity)
{
  for (gsize i = 0; i < G_N_ELEMENTS (entities); i++)
    if (fit_entity_is_a (entity, entities[i].entity))
      return &entities[i];
  return NULL;
}

const FitAssociationEntity *
fit_sharing_find_association (FitRecords *records, guint64 id)
{
  const FitAssociationEntity *association = find_entity (fit_records_get_entity (records, id));
  g_autoptr (FitStepRecord) record = association != NULL ? fit_records_get (records, id) : NULL;

  return record != NULL ? association : NULL;
}

static void
crowd_clear (gpointer data)
{
  g_array_unref (((Crowd *) data)->referrers);
  g_clear_pointer (&((Crowd *) data)->associations, g_array_unref);
}

static void
crowd_unref (Crowd *crowd)
{
  g_rc_box_release_full (crowd, crowd_clear);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Crowd, crowd_unref)

static Crowd *
obtain_crowd (FitRecords *records, guint64 id)
{
  GHashTable *cache =
      fit_records_obtain_cache (records, "crowds", FALSE, (GDestroyNotify) crowd_unref);
  Crowd *crowd = g_hash_table_lookup (cache, FIT_STEP_ID_KEY (id));

  if (crowd != NULL)
    return g_rc_box_acquire (crowd);
  crowd = g_rc_box_new0 (Crowd);
  crowd->referrers = fit_records_find_original_property_referrers (records, id);
  if (crowd->referrers->len >= MIN_CROWD)
    g_hash_table_insert (cache, FIT_STEP_ID_KEY (id), g_rc_box_acquire (crowd));
  return crowd;
}

static gboolean
is_other_parent (FitRecords *records, guint64 id, const GArray *own_parents)
{
  return (own_parents == NULL || !fit_record_ids_contain (own_parents, id)) &&
         fit_records_may_refer_to_properties (records, id) &&
         fit_sharing_find_association (records, id) == NULL;
}

gboolean
fit_sharing_has_other_parents (FitRecords *records, guint64 id, const GArray *own_parents)
{
  const GArray *changed = fit_step_store_get_overlay_referrers (records->store, id);
  g_autoptr (Crowd) crowd = NULL;

  for (guint i = 0; changed != NULL && i < changed->len; i++)
    if (is_other_parent (records, FIT_ID_AT (changed, i), own_parents))
      return TRUE;
  crowd = obtain_crowd (records, id);
  for (guint i = 0; i < crowd->referrers->len; i++)
    {
      guint64 referrer = FIT_ID_AT (crowd->referrers, crowd->last_parent);

      if (!fit_step_store_is_overridden (records->store, referrer) &&
          is_other_parent (records, referrer, own_parents))
        return TRUE;
      crowd->last_parent = (crowd->last_parent + 1) % crowd->referrers->len;
    }
  return FALSE;
}

static gboolean
any_association_has_changed (FitRecords *records)
{
  guint n_keywords = fit_step_store_get_file (records->store)->index->keywords->len;

  if (records->association_keywords == NULL)
    {
      records->association_keywords = g_array_new (FALSE, FALSE, sizeof (guint));
      for (guint keyword = 0; keyword < n_keywords; keyword++)
        if (find_entity (fit_records_get_entity_of_keyword (records, keyword)) != NULL)
          g_array_append_val (records->association_keywords, keyword);
    }
  for (guint i = 0; i < records->association_keywords->len; i++)
    if (fit_step_store_count_overridden (
            records->store, g_array_index (records->association_keywords, guint, i)) > 0)
      return TRUE;
  return FALSE;
}

GArray *
fit_sharing_list_possible_associations (FitRecords *records, guint64 id)
{
  const GArray *changed = fit_step_store_get_overlay_referrers (records->store, id);
  g_autoptr (Crowd) crowd = obtain_crowd (records, id);

  if ((crowd->referrers->len < MIN_CROWD && (changed == NULL || changed->len < MIN_CROWD)) ||
      any_association_has_changed (records))
    return fit_records_find_property_referrers (records, id);
  if (crowd->associations == NULL)
    {
      crowd->associations = g_array_new (FALSE, FALSE, sizeof (guint64));
      for (guint i = 0; i < crowd->referrers->len; i++)
        {
          const FitEntity *entity =
              fit_records_get_entity (records, FIT_ID_AT (crowd->referrers, i));

          /* An association that is deleted now may come back. */
          if (entity == NULL || find_entity (entity) != NULL)
            g_array_append_val (crowd->associations, FIT_ID_AT (crowd->referrers, i));
        }
    }
  return g_array_ref (crowd->associations);
}
