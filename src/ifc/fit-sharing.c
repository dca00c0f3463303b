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
fit_find_link (FitModel *model, guint64 id)
{
  const FitLink *link = find_link_of_entity (fit_model_get_entity (model, id));
  g_autoptr (FitStepRecord) record = link != NULL ? fit_model_get (model, id) : NULL;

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
obtain_crowd (FitModel *model, guint64 id)
{
  Crowd *crowd;

  if (model->crowds == NULL)
    model->crowds = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) crowd_unref);
  crowd = g_hash_table_lookup (model->crowds, FIT_STEP_ID_KEY (id));
  if (crowd != NULL)
    return g_rc_box_acquire (crowd);
  crowd = g_rc_box_new0 (Crowd);
  crowd->referrers = fit_model_find_original_property_referrers (model, id);
  if (crowd->referrers->len >= MIN_CROWD)
    g_hash_table_insert (model->crowds, FIT_STEP_ID_KEY (id), g_rc_box_acquire (crowd));
  return crowd;
}

guint64
fit_find_sole_referrer (FitModel *model, guint64 id)
{
  const GArray *changed = fit_step_store_get_overlay_referrers (model->store, id);
  g_autoptr (Crowd) crowd = obtain_crowd (model, id);

  if (crowd->referrers->len != 1 || (changed != NULL && changed->len > 0) ||
      fit_step_store_is_overridden (model->store, FIT_ID_AT (crowd->referrers, 0)))
    return FIT_STEP_NO_ID;
  return FIT_ID_AT (crowd->referrers, 0);
}

static gboolean
is_other_holder (FitModel *model, guint64 id, const GArray *own_holders)
{
  return (own_holders == NULL || !fit_ids_contain (own_holders, id)) &&
         fit_model_may_refer_to_properties (model, id) && fit_find_link (model, id) == NULL;
}

gboolean
fit_has_other_holders (FitModel *model, guint64 id, const GArray *own_holders)
{
  const GArray *changed = fit_step_store_get_overlay_referrers (model->store, id);
  g_autoptr (Crowd) crowd = NULL;

  for (guint i = 0; changed != NULL && i < changed->len; i++)
    if (is_other_holder (model, FIT_ID_AT (changed, i), own_holders))
      return TRUE;
  crowd = obtain_crowd (model, id);
  for (guint i = 0; i < crowd->referrers->len; i++)
    {
      guint64 referrer = FIT_ID_AT (crowd->referrers, crowd->last_holder);

      if (!fit_step_store_is_overridden (model->store, referrer) &&
          is_other_holder (model, referrer, own_holders))
        return TRUE;
      crowd->last_holder = (crowd->last_holder + 1) % crowd->referrers->len;
    }
  return FALSE;
}

static gboolean
any_link_has_changed (FitModel *model)
{
  guint n_keywords = fit_step_store_get_file (model->store)->index->keywords->len;

  if (model->link_keywords == NULL)
    {
      model->link_keywords = g_array_new (FALSE, FALSE, sizeof (guint));
      for (guint keyword = 0; keyword < n_keywords; keyword++)
        if (find_link_of_entity (fit_model_get_entity_of_keyword (model, keyword)) != NULL)
          g_array_append_val (model->link_keywords, keyword);
    }
  for (guint i = 0; i < model->link_keywords->len; i++)
    if (fit_step_store_count_overridden (model->store,
                                         g_array_index (model->link_keywords, guint, i)) > 0)
      return TRUE;
  return FALSE;
}

GArray *
fit_find_possible_links (FitModel *model, guint64 id)
{
  const GArray *changed = fit_step_store_get_overlay_referrers (model->store, id);
  g_autoptr (Crowd) crowd = obtain_crowd (model, id);

  if ((crowd->referrers->len < MIN_CROWD && (changed == NULL || changed->len < MIN_CROWD)) ||
      any_link_has_changed (model))
    return fit_model_find_property_referrers (model, id);
  if (crowd->links == NULL)
    {
      crowd->links = g_array_new (FALSE, FALSE, sizeof (guint64));
      for (guint i = 0; i < crowd->referrers->len; i++)
        {
          const FitEntity *entity = fit_model_get_entity (model, FIT_ID_AT (crowd->referrers, i));

          /* A link that is deleted now may come back. */
          if (entity == NULL || find_link_of_entity (entity) != NULL)
            g_array_append_val (crowd->links, FIT_ID_AT (crowd->referrers, i));
        }
    }
  return g_array_ref (crowd->links);
}
