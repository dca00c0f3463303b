/* The facets on what is associated with an element or its type: classifications and materials. */

#include "check/ids/fit-ids-facet.h"

#include "base/fit-i18n.h"
#include "base/fit-limits.h"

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

      if (!fit_ids_contain (associated, id))
        g_array_append_vals (ids, associated->data, associated->len);
    }
}

typedef struct
{
  char *system;     /* may be NULL */
  GPtrArray *codes; /* its own, and then those that it comes under */
} Classification;

static void
classification_free (gpointer data)
{
  Classification *self = data;

  g_ptr_array_unref (self->codes);
  g_free (self->system);
  g_free (self);
}

static Classification *
read_classification (FitRecords *records, guint64 id)
{
  Classification *self = g_new0 (Classification, 1);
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
      Classification *classification;
      gboolean is_overridden = FALSE;

      if (!fit_records_is_a (records, FIT_ID_AT (ids, i), "IfcClassificationReference") &&
          !fit_records_is_a (records, FIT_ID_AT (ids, i), "IfcClassification"))
        continue;
      classification = read_classification (records, FIT_ID_AT (ids, i));
      for (guint j = 0; j < n_before; j++)
        is_overridden |=
            g_strcmp0 (((Classification *) all->pdata[j])->system, classification->system) == 0;
      if (is_overridden)
        classification_free (classification);
      else
        g_ptr_array_add (all, classification);
    }
}

static gboolean
accepts_any (const FitIdsConstraint *constraint, const GPtrArray *texts)
{
  for (guint i = 0; i < texts->len; i++)
    if (fit_ids_constraint_accepts_text (constraint, texts->pdata[i]))
      return TRUE;
  return constraint == NULL;
}

static char *
describe_classification (const Classification *self)
{
  g_autofree char *code = fit_ids_quote (self->codes->len > 0 ? self->codes->pdata[0] : "");
  g_autofree char *system = fit_ids_quote (self->system != NULL ? self->system : "");

  return g_strdup_printf (_ ("%s in the system %s"), code, system);
}

FitIdsVerdict
fit_ids_judge_classification (const FitIdsFacet *facet, FitRecords *records, guint64 id,
                              FitIdsEvidence *evidence)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func (classification_free);
  g_autoptr (GString) found = g_string_new (NULL);
  FitIdsVerdict verdict = FIT_IDS_ABSENT;

  add_classifications (records, id, all);
  add_classifications (records, fit_ids_find_type (records, id), all);
  for (guint i = 0; i < all->len && verdict != FIT_IDS_MATCHES; i++)
    {
      const Classification *classification = all->pdata[i];

      verdict = FIT_IDS_DIFFERS;
      if (fit_ids_constraint_accepts_text (facet->name, classification->system) &&
          accepts_any (facet->value, classification->codes))
        {
          verdict = FIT_IDS_MATCHES;
          g_string_truncate (found, 0);
        }
      if (evidence != NULL)
        fit_ids_list_take (found, describe_classification (classification));
    }
  if (evidence != NULL && found->len > 0)
    evidence->found = g_strdup (found->str);
  return verdict;
}

/* Of the materials in @ids, and of every set, layer, profile and constituent on the way to them. */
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

FitIdsVerdict
fit_ids_judge_material (const FitIdsFacet *facet, FitRecords *records, guint64 id,
                        FitIdsEvidence *evidence)
{
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint64));
  g_autoptr (GPtrArray) names = NULL;

  add_associated (records, id, "IfcRelAssociatesMaterial", "RelatingMaterial", ids);
  if (ids->len == 0)
    add_associated (records, fit_ids_find_type (records, id), "IfcRelAssociatesMaterial",
                    "RelatingMaterial", ids);
  if (ids->len == 0)
    return FIT_IDS_ABSENT;

  names = list_material_names (records, ids);
  if (evidence != NULL)
    {
      GString *found = g_string_new (names->len > 0 ? "" : _ ("an empty value"));

      for (guint i = 0; i < names->len; i++)
        fit_ids_list_take (found, fit_ids_quote (names->pdata[i]));
      evidence->found = g_string_free (found, FALSE);
    }
  return accepts_any (facet->value, names) ? FIT_IDS_MATCHES : FIT_IDS_DIFFERS;
}
