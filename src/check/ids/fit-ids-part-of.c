/* The facet on what an element is part of, directly or through other wholes. */

#include "check/ids/fit-ids-facet.h"

typedef struct
{
  guint64 id;
  FitIdsRelation relation;
} Whole;

static const struct
{
  FitIdsRelation relation;
  const char *entity;
  const char *whole;
} relationships[] = {
  { FIT_IDS_AGGREGATES, "IfcRelAggregates", "RelatingObject" },
  { FIT_IDS_NESTS, "IfcRelNests", "RelatingObject" },
  { FIT_IDS_CONTAINS, "IfcRelContainedInSpatialStructure", "RelatingStructure" },
  { FIT_IDS_GROUPS, "IfcRelAssignsToGroup", "RelatingGroup" },
  { FIT_IDS_VOIDS, "IfcRelVoidsElement", "RelatingBuildingElement" },
  { FIT_IDS_FILLS, "IfcRelFillsElement", "RelatingOpeningElement" },
};

static void
add_wholes (FitRecords *records, guint64 part, const GArray *referrers, GArray *wholes)
{
  for (guint i = 0; i < referrers->len; i++)
    for (gsize r = 0; r < G_N_ELEMENTS (relationships); r++)
      {
        g_autoptr (FitStepRecord) record =
            fit_records_get_as (records, FIT_ID_AT (referrers, i), relationships[r].entity);
        Whole whole = { fit_records_get_id (records, record, relationships[r].whole),
                        relationships[r].relation };

        if (whole.id != part && fit_records_get_entity (records, whole.id) != NULL)
          g_array_append_val (wholes, whole);
      }
}

/* These are kept until the next edit: a storey may have a relationship for each part. */
static GHashTable *
get_known_wholes (FitRecords *records)
{
  GHashTable *as_of = fit_records_obtain_cache (records, "wholes as of", FALSE, NULL);
  GHashTable *cache =
      fit_records_obtain_cache (records, "wholes", FALSE, (GDestroyNotify) g_array_unref);
  gpointer n_changes = GSIZE_TO_POINTER (fit_step_store_count_changes (records->store));

  if (g_hash_table_lookup (as_of, NULL) != n_changes)
    g_hash_table_remove_all (cache);
  g_hash_table_insert (as_of, NULL, n_changes);
  return cache;
}

static const GArray *
find_wholes (FitRecords *records, guint64 part)
{
  GHashTable *cache = get_known_wholes (records);
  g_autoptr (GArray) structure = NULL;
  g_autoptr (GArray) associations = NULL;
  GArray *wholes = g_hash_table_lookup (cache, FIT_STEP_ID_KEY (part));

  if (wholes != NULL)
    return wholes;

  wholes = g_array_new (FALSE, FALSE, sizeof (Whole));
  structure = fit_records_find_structure_referrers (records, part);
  associations = fit_records_find_association_referrers (records, part);
  add_wholes (records, part, structure, wholes);
  add_wholes (records, part, associations, wholes);
  g_hash_table_insert (cache, FIT_STEP_ID_KEY (part), wholes);
  return wholes;
}

static char *
describe_whole (FitRecords *records, guint64 id)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, id);
  g_autofree char *name = fit_records_dup_text (records, record, "Name");
  g_autofree char *quoted = name != NULL && *name != '\0' ? fit_ids_quote (name) : NULL;

  return g_strjoin (" ", fit_ids_get_entity_name (records, id), quoted, NULL);
}

FitIdsVerdict
fit_ids_judge_part_of (const FitIdsFacet *facet, FitRecords *records, guint64 id,
                       FitIdsEvidence *evidence)
{
  g_autoptr (GArray) parts = g_array_new (FALSE, FALSE, sizeof (guint64));
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GString) found = g_string_new (NULL);
  FitIdsVerdict verdict = FIT_IDS_ABSENT;

  g_array_append_val (parts, id);
  g_hash_table_add (seen, FIT_STEP_ID_KEY (id));
  for (guint p = 0; p < parts->len && verdict != FIT_IDS_MATCHES; p++)
    {
      const GArray *wholes = find_wholes (records, FIT_ID_AT (parts, p));

      for (guint i = 0; i < wholes->len && verdict != FIT_IDS_MATCHES; i++)
        {
          const Whole *whole = &g_array_index (wholes, Whole, i);

          if ((whole->relation & facet->relations) == 0)
            continue;
          if (g_hash_table_add (seen, FIT_STEP_ID_KEY (whole->id)))
            g_array_append_val (parts, whole->id);
          verdict = fit_ids_judge_entity (facet, records, whole->id, NULL);
          if (verdict == FIT_IDS_MATCHES)
            g_string_truncate (found, 0);
          if (evidence != NULL)
            fit_ids_list_take (found, describe_whole (records, whole->id));
        }
    }
  if (evidence != NULL && found->len > 0)
    evidence->found = g_strdup (found->str);
  return verdict;
}
