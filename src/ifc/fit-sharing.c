#include "ifc/fit-sharing.h"

#define MIN_CROWD 32

static const FitLink links[] = {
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
  GArray *links;     /* those of them that may be links */
  guint last_holder; /* where the search for one last ended */
} Crowd;

static const FitLink *
find_link_of_entity (const FitEntity *entity)
{
  for (gsize i = 0; i < G_N_ELEMENTS (links); i++)
    if (fit_entity_is_a (entity, links[i].entity))
      return &links[i];
  return NULL;
}

const FitLink *
fit_find_link (FitRecords *records, guint64 id)
{
  const FitLink *link = find_link_of_entity (fit_records_get_entity (records, id));
  g_autoptr (FitStepRecord) record = link != NULL ? fit_records_get (records, id) : NULL;

  return record != NULL ? link : NULL;
}

static void
crowd_clear (gpointer data)
{
  g_array_unref (((Crowd *) data)->referrers);
  g_clear_pointer (&((Crowd *) data)->links, g_array_unref);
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
  Crowd *crowd;

  if (records->crowds == NULL)
    records->crowds = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) crowd_unref);
  crowd = g_hash_table_lookup (records->crowds, FIT_STEP_ID_KEY (id));
  if (crowd != NULL)
    return g_rc_box_acquire (crowd);
  crowd = g_rc_box_new0 (Crowd);
  crowd->referrers = fit_records_find_original_property_referrers (records, id);
  if (crowd->referrers->len >= MIN_CROWD)
    g_hash_table_insert (records->crowds, FIT_STEP_ID_KEY (id), g_rc_box_acquire (crowd));
  return crowd;
}

guint64
fit_find_sole_referrer (FitRecords *records, guint64 id)
{
  const GArray *changed = fit_step_store_get_overlay_referrers (records->store, id);
  g_autoptr (Crowd) crowd = obtain_crowd (records, id);

  if (crowd->referrers->len != 1 || (changed != NULL && changed->len > 0) ||
      fit_step_store_is_overridden (records->store, FIT_ID_AT (crowd->referrers, 0)))
    return FIT_STEP_NO_ID;
  return FIT_ID_AT (crowd->referrers, 0);
}

static gboolean
is_other_holder (FitRecords *records, guint64 id, const GArray *own_holders)
{
  return (own_holders == NULL || !fit_ids_contain (own_holders, id)) &&
         fit_records_may_refer_to_properties (records, id) && fit_find_link (records, id) == NULL;
}

gboolean
fit_has_other_holders (FitRecords *records, guint64 id, const GArray *own_holders)
{
  const GArray *changed = fit_step_store_get_overlay_referrers (records->store, id);
  g_autoptr (Crowd) crowd = NULL;

  for (guint i = 0; changed != NULL && i < changed->len; i++)
    if (is_other_holder (records, FIT_ID_AT (changed, i), own_holders))
      return TRUE;
  crowd = obtain_crowd (records, id);
  for (guint i = 0; i < crowd->referrers->len; i++)
    {
      guint64 referrer = FIT_ID_AT (crowd->referrers, crowd->last_holder);

      if (!fit_step_store_is_overridden (records->store, referrer) &&
          is_other_holder (records, referrer, own_holders))
        return TRUE;
      crowd->last_holder = (crowd->last_holder + 1) % crowd->referrers->len;
    }
  return FALSE;
}

static gboolean
any_link_has_changed (FitRecords *records)
{
  guint n_keywords = fit_step_store_get_file (records->store)->index->keywords->len;

  if (records->link_keywords == NULL)
    {
      records->link_keywords = g_array_new (FALSE, FALSE, sizeof (guint));
      for (guint keyword = 0; keyword < n_keywords; keyword++)
        if (find_link_of_entity (fit_records_get_entity_of_keyword (records, keyword)) != NULL)
          g_array_append_val (records->link_keywords, keyword);
    }
  for (guint i = 0; i < records->link_keywords->len; i++)
    if (fit_step_store_count_overridden (records->store,
                                         g_array_index (records->link_keywords, guint, i)) > 0)
      return TRUE;
  return FALSE;
}

GArray *
fit_find_possible_links (FitRecords *records, guint64 id)
{
  const GArray *changed = fit_step_store_get_overlay_referrers (records->store, id);
  g_autoptr (Crowd) crowd = obtain_crowd (records, id);

  if ((crowd->referrers->len < MIN_CROWD && (changed == NULL || changed->len < MIN_CROWD)) ||
      any_link_has_changed (records))
    return fit_records_find_property_referrers (records, id);
  if (crowd->links == NULL)
    {
      crowd->links = g_array_new (FALSE, FALSE, sizeof (guint64));
      for (guint i = 0; i < crowd->referrers->len; i++)
        {
          const FitEntity *entity =
              fit_records_get_entity (records, FIT_ID_AT (crowd->referrers, i));

          /* A link that is deleted now may come back. */
          if (entity == NULL || find_link_of_entity (entity) != NULL)
            g_array_append_val (crowd->links, FIT_ID_AT (crowd->referrers, i));
        }
    }
  return g_array_ref (crowd->links);
}
