#include "ifc/fit-associations.h"

#include "base/fit-limits.h"

guint64
fit_associations_find_typing (FitRecords *records, guint64 id)
{
  g_autoptr (GArray) referrers = fit_records_find_structure_referrers (records, id);

  for (guint i = 0; i < referrers->len; i++)
    if (fit_records_is_a (records, FIT_ID_AT (referrers, i), "IfcRelDefinesByType"))
      return FIT_ID_AT (referrers, i);
  return FIT_STEP_NO_ID;
}

guint64
fit_associations_find_type (FitRecords *records, guint64 id)
{
  g_autoptr (GArray) referrers = NULL;

  if (!fit_records_is_a (records, id, "IfcObject"))
    return FIT_STEP_NO_ID;
  referrers = fit_records_find_structure_referrers (records, id);
  for (guint i = 0; i < referrers->len; i++)
    {
      g_autoptr (FitStepRecord) relationship =
          fit_records_get_as (records, FIT_ID_AT (referrers, i), "IfcRelDefinesByType");
      guint64 type = fit_records_get_id (records, relationship, "RelatingType");

      if (type != FIT_STEP_NO_ID && type != id)
        return type;
    }
  return FIT_STEP_NO_ID;
}

GArray *
fit_associations_list_occurrences (FitRecords *records, guint64 type)
{
  g_autoptr (GArray) referrers = fit_records_find_structure_referrers (records, type);
  GArray *occurrences = g_array_new (FALSE, FALSE, sizeof (guint64));

  for (guint i = 0; i < referrers->len; i++)
    {
      g_autoptr (FitStepRecord) record =
          fit_records_get_as (records, FIT_ID_AT (referrers, i), "IfcRelDefinesByType");
      g_autoptr (GArray) objects = fit_records_list_ids (records, record, "RelatedObjects");

      if (fit_records_get_id (records, record, "RelatingType") != type)
        continue;
      for (guint j = 0; j < objects->len; j++)
        if (fit_records_is_a (records, FIT_ID_AT (objects, j), "IfcObject"))
          g_array_append_val (occurrences, FIT_ID_AT (objects, j));
    }
  return occurrences;
}

/* Appends what the relationships of @entity that mention @id have in their @attribute. */
static void
add_associated (FitRecords *records, guint64 id, const char *entity, const char *attribute,
                GArray *ids)
{
  g_autoptr (GArray) referrers =
      id != FIT_STEP_NO_ID ? fit_records_find_association_referrers (records, id) : NULL;

  for (guint i = 0; referrers != NULL && i < referrers->len; i++)
    {
      g_autoptr (FitStepRecord) record =
          fit_records_get_as (records, FIT_ID_AT (referrers, i), entity);
      g_autoptr (GArray) associated = fit_records_list_ids (records, record, attribute);

      if (!fit_record_ids_contain (associated, id))
        g_array_append_vals (ids, associated->data, associated->len);
    }
}

static void
classification_free (gpointer data)
{
  FitClassification *self = data;

  g_ptr_array_unref (self->codes);
  g_free (self->system);
  g_free (self);
}

static FitClassification *
read_classification (FitRecords *records, guint64 id)
{
  FitClassification *self = g_new0 (FitClassification, 1);
  g_autoptr (FitStepRecord) system = NULL;

  self->codes = g_ptr_array_new_with_free_func (g_free);
  for (int depth = 0;
       depth < FIT_MAX_NESTING && fit_records_is_a (records, id, "IfcClassificationReference");
       depth++)
    {
      g_autoptr (FitStepRecord) reference = fit_records_get (records, id);
      char *code = fit_records_dup_text (
          records, reference, records->version == FIT_IFC2X3 ? "ItemReference" : "Identification");

      if (code != NULL)
        g_ptr_array_add (self->codes, code);
      id = fit_records_get_id (records, reference, "ReferencedSource");
    }
  system = fit_records_get_as (records, id, "IfcClassification");
  self->system = fit_records_dup_text (records, system, "Name");
  return self;
}

/* Leaves out the systems that are there already, which is how an occurrence overrides its type. */
static void
add_classifications (FitRecords *records, guint64 id, GPtrArray *all)
{
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint64));
  guint n_before = all->len;

  add_associated (records, id, "IfcRelAssociatesClassification", "RelatingClassification", ids);
  add_associated (records, id, "IfcExternalReferenceRelationship", "RelatingReference", ids);
  add_associated (records, id, "IfcMaterialClassificationRelationship", "MaterialClassifications",
                  ids);
  for (guint i = 0; i < ids->len; i++)
    {
      FitClassification *classification;
      gboolean is_overridden = FALSE;

      if (!fit_records_is_a (records, FIT_ID_AT (ids, i), "IfcClassificationReference") &&
          !fit_records_is_a (records, FIT_ID_AT (ids, i), "IfcClassification"))
        continue;
      classification = read_classification (records, FIT_ID_AT (ids, i));
      for (guint j = 0; j < n_before; j++)
        is_overridden |=
            g_strcmp0 (((FitClassification *) all->pdata[j])->system, classification->system) == 0;
      if (is_overridden)
        classification_free (classification);
      else
        g_ptr_array_add (all, classification);
    }
}

GPtrArray *
fit_associations_list_classifications (FitRecords *records, guint64 id)
{
  GPtrArray *all = g_ptr_array_new_with_free_func (classification_free);

  add_classifications (records, id, all);
  add_classifications (records, fit_associations_find_type (records, id), all);
  return all;
}

/* Appends to @ids the parts that it comes across. */
static GPtrArray *
list_material_names (FitRecords *records, GArray *ids)
{
  static const char *const texts[] = { "Name", "LayerSetName", "Category" };
  static const char *const parts[] = {
    "ForLayerSet",      "ForProfileSet",        "ForProfileEndSet", "MaterialLayers",
    "MaterialProfiles", "MaterialConstituents", "Materials",        "Material",
  };
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  GPtrArray *names = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < ids->len; i++)
    {
      g_autoptr (FitStepRecord) record = NULL;

      if (!g_hash_table_add (seen, FIT_STEP_ID_KEY (FIT_ID_AT (ids, i))))
        continue;
      record = fit_records_get (records, FIT_ID_AT (ids, i));
      for (gsize t = 0; t < G_N_ELEMENTS (texts); t++)
        {
          g_autofree char *text = fit_records_dup_text (records, record, texts[t]);

          if (text != NULL && *text != '\0')
            g_ptr_array_add (names, g_steal_pointer (&text));
        }
      for (gsize p = 0; p < G_N_ELEMENTS (parts); p++)
        {
          g_autoptr (GArray) more = fit_records_list_ids (records, record, parts[p]);

          g_array_append_vals (ids, more->data, more->len);
        }
    }
  return names;
}

GPtrArray *
fit_associations_list_material_names (FitRecords *records, guint64 id)
{
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint64));

  add_associated (records, id, "IfcRelAssociatesMaterial", "RelatingMaterial", ids);
  if (ids->len == 0)
    add_associated (records, fit_associations_find_type (records, id), "IfcRelAssociatesMaterial",
                    "RelatingMaterial", ids);
  return ids->len > 0 ? list_material_names (records, ids) : NULL;
}
