/* The facets on what an element's own record says: its entity, and its attributes. */

#include "check/ids/fit-ids-facet.h"

#include <string.h>

#include "ifc/fit-associations.h"
#include "model/form/fit-field.h"
#include "schema/fit-labels.h"

#define TYPE_SUFFIX "Type"

static const char *
get_keyword (FitRecords *records, guint64 id)
{
  guint keyword = fit_step_store_get_keyword (records->store, id);

  return keyword != FIT_STEP_NO_KEYWORD
             ? fit_step_index_get_keyword (fit_step_store_get_file (records->store)->index, keyword)
             : "";
}

const char *
fit_ids_get_entity_name (FitRecords *records, guint64 id)
{
  const FitEntity *entity = fit_records_get_entity (records, id);

  return entity != NULL ? fit_entity_get_name (entity) : get_keyword (records, id);
}

/* In IDS's table for IFC2X3, an IfcFlowTerminal with an IfcAirTerminalType is an IFCAIRTERMINAL. */
typedef struct
{
  char *name;
  const FitEntity *occurrence;
} Mapping;

static char *
strip_type_suffix (const char *name)
{
  return g_str_has_suffix (name, TYPE_SUFFIX)
             ? g_ascii_strup (name, (gssize) (strlen (name) - strlen (TYPE_SUFFIX)))
             : g_strdup ("");
}

/* The table holds each type whose occurrence only IFC4 has, under the occurrence of its supertype.
 */
static gpointer
derive_mappings (gpointer unused)
{
  g_autoptr (GList) names = fit_entity_list_names (FIT_IFC2X3);
  GHashTable *by_type = g_hash_table_new (NULL, NULL);

  for (const GList *link = names; link != NULL; link = link->next)
    {
      const FitEntity *type = fit_entity_find (FIT_IFC2X3, link->data);
      g_autofree char *name = strip_type_suffix (link->data);
      g_autofree char *general = NULL;
      Mapping *mapping;

      if (!fit_entity_is_a (type, "IfcElementType") || fit_entity_find (FIT_IFC2X3, name) != NULL ||
          fit_entity_find (FIT_IFC4, name) == NULL)
        continue;
      general = g_str_equal (name, "IFCVIBRATIONISOLATOR")
                    ? g_strdup ("IfcEquipmentElement")
                    : strip_type_suffix (fit_entity_get_name (fit_entity_get_supertype (type)));
      mapping = g_new (Mapping, 1);
      *mapping = (Mapping){ g_steal_pointer (&name), fit_entity_find (FIT_IFC2X3, general) };
      g_hash_table_insert (by_type, (gpointer) type, mapping);
    }
  return by_type;
}

static GHashTable *
get_mappings (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, derive_mappings, NULL);
}

gboolean
fit_ids_entity_may_match (const FitIdsConstraint *name, FitVersion version, const char *keyword)
{
  const FitEntity *entity = fit_entity_find (version, keyword);
  GHashTableIter iter;
  gpointer mapping;

  if (*keyword != '\0' && fit_ids_constraint_accepts_text (name, keyword))
    return TRUE;
  if (version != FIT_IFC2X3 || !fit_entity_is_a (entity, "IfcElement"))
    return FALSE;
  g_hash_table_iter_init (&iter, get_mappings ());
  while (g_hash_table_iter_next (&iter, NULL, &mapping))
    if (((Mapping *) mapping)->occurrence == entity &&
        fit_ids_constraint_accepts_text (name, ((Mapping *) mapping)->name))
      return TRUE;
  return FALSE;
}

static gboolean
has_entity (FitRecords *records, guint64 id, const FitIdsConstraint *name)
{
  const Mapping *mapping;

  if (fit_ids_constraint_accepts_text (name, get_keyword (records, id)))
    return TRUE;
  if (records->version != FIT_IFC2X3 || !fit_records_is_a (records, id, "IfcElement"))
    return FALSE;
  mapping = g_hash_table_lookup (
      get_mappings (), fit_records_get_entity (records, fit_associations_find_type (records, id)));
  return mapping != NULL && mapping->occurrence == fit_records_get_entity (records, id) &&
         fit_ids_constraint_accepts_text (name, mapping->name);
}

/* The enumeration's value, and in @own_name the user's where that is USERDEFINED. */
static char *
read_predefined_type (FitRecords *records, guint64 id, char **own_name)
{
  static const char *const names[] = { "ObjectType", "ElementType", "ProcessType", "ResourceType" };
  g_autoptr (FitStepRecord) record = fit_records_get (records, id);
  char *kind = fit_records_dup_enumeration (records, record, "PredefinedType");

  for (gsize i = 0; i < G_N_ELEMENTS (names) && *own_name == NULL; i++)
    if (g_strcmp0 (kind, "USERDEFINED") == 0)
      *own_name = fit_records_dup_text (records, record, names[i]);
  return kind;
}

FitIdsVerdict
fit_ids_judge_entity (const FitIdsFacet *facet, FitRecords *records, guint64 id,
                      FitIdsEvidence *evidence)
{
  gboolean is_entity = has_entity (records, id, facet->name);
  g_autofree char *own_name = NULL;
  g_autofree char *kind = NULL;

  if (!is_entity || facet->value == NULL)
    {
      if (evidence != NULL)
        evidence->found = fit_ids_quote (get_keyword (records, id));
      return is_entity ? FIT_IDS_MATCHES : FIT_IDS_DIFFERS;
    }

  kind = read_predefined_type (records, fit_associations_find_type (records, id), &own_name);
  if (kind == NULL || g_str_equal (kind, "NOTDEFINED"))
    {
      char *own_kind = read_predefined_type (records, id, &own_name);

      if (own_kind != NULL)
        {
          g_free (kind);
          kind = own_kind;
        }
    }
  if (evidence != NULL)
    {
      evidence->name = g_strdup (FIT_ATTRIBUTE_KIND);
      evidence->spec.concept_name = FIT_CONCEPT_KIND;
      if (kind != NULL)
        evidence->found = fit_ids_item_describe (
            &(FitIdsItem){ .kind = FIT_IDS_ITEM_TEXT, .text = own_name != NULL ? own_name : kind },
            FIT_CONCEPT_KIND);
    }
  return fit_ids_constraint_accepts_text (facet->value, kind) ||
                 fit_ids_constraint_accepts_text (facet->value, own_name)
             ? FIT_IDS_MATCHES
             : FIT_IDS_DIFFERS;
}

static void
note_attribute (FitIdsEvidence *evidence, const char *name, const FitIdsItem *item)
{
  if (evidence == NULL)
    return;
  fit_ids_evidence_clear (evidence);
  evidence->name = g_strdup (name);
  evidence->found = item->kind != FIT_IDS_ITEM_UNSET ? fit_ids_item_describe (item, NULL) : NULL;
  evidence->spec.type = item->type;
}

/* Of several attributes, one must have a value, and all that have one must be right. */
FitIdsVerdict
fit_ids_judge_attribute (const FitIdsFacet *facet, FitRecords *records, guint64 id,
                         FitIdsEvidence *evidence)
{
  const FitEntity *entity = fit_records_get_entity (records, id);
  g_autoptr (FitStepRecord) record = fit_records_get (records, id);
  guint n_attributes = record != NULL ? fit_entity_count_attributes (entity) : 0;
  FitIdsVerdict verdict = FIT_IDS_ABSENT;
  guint first = 0;

  /* Nearly every facet names just one. */
  if (facet->name->values->len == 1)
    {
      first = fit_entity_find_attribute (entity, facet->name->values->pdata[0]);
      n_attributes = MIN (n_attributes, first + 1);
    }
  for (guint i = first; i < n_attributes; i++)
    {
      g_autofree char *name = fit_entity_dup_attribute_name (entity, i);
      g_auto (FitIdsItem) item = { 0 };

      if (!fit_ids_constraint_accepts_text (facet->name, name))
        continue;
      item = fit_ids_item_read_attribute (records, record, i);
      if (fit_ids_item_has_value (&item))
        {
          note_attribute (evidence, name, &item);
          if (!fit_ids_constraint_accepts (facet->value, &item))
            return FIT_IDS_DIFFERS;
          verdict = FIT_IDS_MATCHES;
        }
      else if (verdict == FIT_IDS_ABSENT)
        {
          note_attribute (evidence, name, &item);
          if (item.kind == FIT_IDS_ITEM_EMPTY)
            verdict = FIT_IDS_DIFFERS;
        }
    }
  return verdict;
}
