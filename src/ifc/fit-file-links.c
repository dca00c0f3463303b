#include "ifc/fit-file-links.h"

#include "ifc/fit-pending-removals.h"

typedef enum
{
  STRUCTURE,
  ASSOCIATIONS,
  EXTERNAL_REFS,
  SYSTEMS,
  PROPERTIES,
  N_SORTS,
} Sort;

struct FitFileLinks
{
  FitStepFile *file;
  FitVersion version;
  FitStepLinks *links[N_SORTS]; /* each NULL until it is needed */
};

static const char *const *const entities_of_sort[] = {
  [STRUCTURE] = (const char *const[]){ "IfcRelDefinesByType", "IfcRelContainedInSpatialStructure",
                                       "IfcRelAggregates", "IfcRelNests", NULL },
  [ASSOCIATIONS] =
      (const char *const[]){ "IfcRelAssociatesMaterial", "IfcRelAssociatesClassification",
                             "IfcExternalReferenceRelationship",
                             "IfcMaterialClassificationRelationship", "IfcRelAssignsToGroup",
                             "IfcRelVoidsElement", "IfcRelFillsElement", "IfcMaterialProperties",
                             "IfcProfileProperties", NULL },
  [EXTERNAL_REFS] =
      (const char *const[]){ "IfcRelAssociatesClassification", "IfcRelAssociatesDocument", NULL },
  [SYSTEMS] = (const char *const[]){ "IfcRelAssignsToGroup", "IfcRelConnectsPortToElement", NULL },
};

FitFileLinks *
fit_file_links_new (FitStepFile *file, FitVersion version)
{
  FitFileLinks *self = g_atomic_rc_box_new0 (FitFileLinks);

  self->file = fit_step_file_ref (file);
  self->version = version;
  return self;
}

FitFileLinks *
fit_file_links_ref (FitFileLinks *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  FitFileLinks *self = data;

  for (int sort = 0; sort < N_SORTS; sort++)
    g_clear_pointer (&self->links[sort], fit_step_links_free);
  fit_step_file_unref (self->file);
}

void
fit_file_links_unref (FitFileLinks *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

static gboolean
is_of_sort (const FitEntity *entity, Sort sort)
{
  /* A record that the version does not know could refer to anything. */
  if (sort == PROPERTIES)
    return entity == NULL || fit_entity_refers_to_properties (entity);
  for (const char *const *name = entities_of_sort[sort]; *name != NULL; name++)
    if (fit_entity_is_a (entity, *name))
      return TRUE;
  return FALSE;
}

static FitStepLinks *
read_links (const FitFileLinks *self, Sort sort)
{
  const GPtrArray *keywords = self->file->index->keywords;
  g_autofree guint8 *passes = g_malloc (keywords->len);

  for (guint i = 0; i < keywords->len; i++)
    passes[i] = is_of_sort (fit_entity_find (self->version, keywords->pdata[i]), sort);
  return fit_step_links_new (self->file, passes);
}

static GArray *
find_original (FitFileLinks *self, Sort sort, guint64 id)
{
  if (g_once_init_enter (&self->links[sort]))
    g_once_init_leave (&self->links[sort], read_links (self, sort));
  return fit_step_links_find_referrers (self->links[sort], id);
}

static GArray *
find_referrers (FitRecords *records, Sort sort, guint64 id)
{
  GArray *ids = find_original (records->links, sort, id);
  const GArray *changed = fit_step_store_get_overlay_referrers (records->store, id);
  guint n_kept = 0;

  for (guint i = 0; i < ids->len; i++)
    if (!fit_step_store_is_overridden (records->store, FIT_ID_AT (ids, i)) &&
        !fit_pending_removals_has (records, FIT_ID_AT (ids, i), id))
      FIT_ID_AT (ids, n_kept++) = FIT_ID_AT (ids, i);
  g_array_set_size (ids, n_kept);

  for (guint i = 0; changed != NULL && i < changed->len; i++)
    if (is_of_sort (fit_records_get_entity (records, FIT_ID_AT (changed, i)), sort) &&
        !fit_pending_removals_has (records, FIT_ID_AT (changed, i), id))
      g_array_append_val (ids, FIT_ID_AT (changed, i));
  fit_step_store_sort_ids (ids);
  return ids;
}

GArray *
fit_records_find_structure_referrers (FitRecords *self, guint64 id)
{
  return find_referrers (self, STRUCTURE, id);
}

GArray *
fit_records_find_association_referrers (FitRecords *self, guint64 id)
{
  return find_referrers (self, ASSOCIATIONS, id);
}

GArray *
fit_records_find_external_referrers (FitRecords *self, guint64 id)
{
  return find_referrers (self, EXTERNAL_REFS, id);
}

GArray *
fit_records_find_system_referrers (FitRecords *self, guint64 id)
{
  return find_referrers (self, SYSTEMS, id);
}

GArray *
fit_records_find_property_referrers (FitRecords *self, guint64 id)
{
  return find_referrers (self, PROPERTIES, id);
}

GArray *
fit_records_find_original_property_referrers (FitRecords *self, guint64 id)
{
  return find_original (self->links, PROPERTIES, id);
}

gboolean
fit_records_may_refer_to_properties (FitRecords *self, guint64 id)
{
  return is_of_sort (fit_records_get_entity (self, id), PROPERTIES);
}
