#include "ifc/fit-ref-reader.h"

#include "base/fit-limits.h"

#define INFORMATION "IfcDocumentInformation"
#define DOCUMENT_REFERENCE "IfcDocumentReference"

static const FitRefEntities entities[] = {
  [FIT_REF_CLASSIFICATION] = { "IfcRelAssociatesClassification", "RelatingClassification",
                               (const char *const[]){ "IfcClassificationReference",
                                                      "IfcClassificationNotation",
                                                      "IfcClassification", NULL } },
  [FIT_REF_DOCUMENT] = { "IfcRelAssociatesDocument", "RelatingDocument",
                         (const char *const[]){ DOCUMENT_REFERENCE, INFORMATION, NULL } },
};

const FitRefEntities *
fit_ref_entities_get (FitRefSort sort)
{
  return &entities[sort];
}

/* The ids of the records of @entity that have @id in their @attribute, or NULL. */
static const GArray *
find_holders (FitRecords *records, const char *entity, const char *attribute, guint64 id)
{
  GHashTable *holders =
      fit_records_obtain_cache (records, attribute, FALSE, (GDestroyNotify) g_array_unref);
  g_autoptr (GArray) all = NULL;

  if (g_hash_table_size (holders) > 0)
    return g_hash_table_lookup (holders, FIT_STEP_ID_KEY (id));
  all = fit_records_select (records, (const char *[]){ entity, NULL });
  g_hash_table_insert (holders, FIT_STEP_ID_KEY (FIT_STEP_NO_ID), g_array_ref (all));
  for (guint i = 0; i < all->len; i++)
    {
      g_autoptr (FitStepRecord) record = fit_records_get (records, FIT_ID_AT (all, i));
      g_autoptr (GArray) held = fit_records_list_ids (records, record, attribute);

      for (guint j = 0; j < held->len; j++)
        {
          gpointer key = FIT_STEP_ID_KEY (FIT_ID_AT (held, j));

          if (!g_hash_table_contains (holders, key))
            g_hash_table_insert (holders, key, g_array_new (FALSE, FALSE, sizeof (guint64)));
          g_array_append_val (g_hash_table_lookup (holders, key), FIT_ID_AT (all, i));
        }
    }
  return g_hash_table_lookup (holders, FIT_STEP_ID_KEY (id));
}

static FitStepRecord *
get_holder (FitRecords *records, const char *entity, const char *attribute, guint64 id)
{
  const GArray *ids = find_holders (records, entity, attribute, id);

  return ids != NULL ? fit_records_get (records, FIT_ID_AT (ids, 0)) : NULL;
}

/* NULL for an empty one too. */
static char *
dup_text (FitRecords *records, const FitStepRecord *record, const char *name)
{
  g_autofree char *text = fit_records_dup_text (records, record, name);

  return text != NULL && *g_strstrip (text) != '\0' ? g_steal_pointer (&text) : NULL;
}

static char *
dup_identification (FitRecords *records, const FitStepRecord *reference)
{
  return dup_text (records, reference,
                   records->version == FIT_IFC2X3 ? "ItemReference" : "Identification");
}

/* @id may be a reference that others come under. */
static char *
dup_system (FitRecords *records, guint64 id)
{
  g_autoptr (FitStepRecord) system = NULL;

  for (int depth = 0;
       depth < FIT_MAX_NESTING && fit_records_is_a (records, id, "IfcClassificationReference");
       depth++)
    {
      g_autoptr (FitStepRecord) reference = fit_records_get (records, id);

      id = fit_records_get_id (records, reference, "ReferencedSource");
    }
  system = fit_records_get_as (records, id, "IfcClassification");
  return dup_text (records, system, "Name");
}

static void
take_word (GString *words, const char *separator, char *word)
{
  if (word != NULL)
    g_string_append (g_string_append (words, words->len > 0 ? separator : ""), word);
  g_free (word);
}

/* IFC2X3's other form: a code of facets, each of which may be an item of a system. */
static FitExternalRef *
read_notation (FitRecords *records, const FitStepRecord *notation)
{
  g_autoptr (GArray) facets = fit_records_list_ids (records, notation, "NotationFacets");
  g_autoptr (GString) code = g_string_new (NULL);
  g_autoptr (GString) name = g_string_new (NULL);
  g_autofree char *system = NULL;

  for (guint i = 0; i < facets->len; i++)
    {
      g_autoptr (FitStepRecord) facet = fit_records_get (records, FIT_ID_AT (facets, i));
      g_autoptr (FitStepRecord) item =
          get_holder (records, "IfcClassificationItem", "Notation", FIT_ID_AT (facets, i));

      take_word (code, " ", dup_text (records, facet, "NotationValue"));
      take_word (name, ", ", dup_text (records, item, "Title"));
      if (system == NULL)
        system = dup_system (records, fit_records_get_id (records, item, "ItemOf"));
    }
  return fit_external_ref_new_classification (system, code->str, name->str);
}

static FitExternalRef *
read_classification (FitRecords *records, guint64 id)
{
  g_autoptr (FitStepRecord) notation =
      fit_records_get_as (records, id, "IfcClassificationNotation");
  g_autoptr (FitStepRecord) reference =
      fit_records_get_as (records, id, "IfcClassificationReference");
  g_autofree char *system = dup_system (records, id);
  g_autofree char *code = dup_identification (records, reference);
  g_autofree char *name = dup_text (records, reference, "Name");

  return notation != NULL ? read_notation (records, notation)
                          : fit_external_ref_new_classification (system, code, name);
}

/* What @reference leaves out comes from @information. Either may be NULL. */
static FitExternalRef *
read_document (FitRecords *records, const FitStepRecord *reference,
               const FitStepRecord *information)
{
  g_autofree char *location = dup_text (records, reference, "Location");
  g_autofree char *name = dup_text (records, reference, "Name");

  if (location == NULL)
    location = dup_text (records, information, "Location");
  if (name == NULL)
    name = dup_text (records, information, "Name");
  if (name == NULL && location == NULL)
    name = dup_identification (records, reference != NULL ? reference : information);
  return fit_external_ref_new_document (location, name);
}

static void
take (GPtrArray *refs, FitExternalRef *ref)
{
  if (ref != NULL)
    g_ptr_array_add (refs, ref);
}

static void
add_document_reference (FitRecords *records, guint64 id, GPtrArray *refs)
{
  g_autoptr (FitStepRecord) reference = fit_records_get (records, id);
  g_autoptr (FitStepRecord) information =
      records->version == FIT_IFC2X3
          ? get_holder (records, INFORMATION, "DocumentReferences", id)
          : fit_records_get_as (records,
                                fit_records_get_id (records, reference, "ReferencedDocument"),
                                INFORMATION);

  take (refs, read_document (records, reference, information));
}

/* Without a location of its own, it is where its references say. */
static void
add_information (FitRecords *records, guint64 id, GPtrArray *refs)
{
  g_autoptr (FitStepRecord) information = fit_records_get (records, id);
  g_autofree char *location = dup_text (records, information, "Location");
  g_autoptr (GArray) listed = fit_records_list_ids (records, information, "DocumentReferences");
  const GArray *parts = records->version == FIT_IFC2X3 || location != NULL
                            ? listed
                            : find_holders (records, DOCUMENT_REFERENCE, "ReferencedDocument", id);

  for (guint i = 0; parts != NULL && i < parts->len; i++)
    {
      g_autoptr (FitStepRecord) reference =
          fit_records_get_as (records, FIT_ID_AT (parts, i), DOCUMENT_REFERENCE);

      take (refs, read_document (records, reference, information));
    }
  if (refs->len == 0)
    take (refs, read_document (records, NULL, information));
}

const GPtrArray *
fit_ref_reader_read_target (FitRecords *records, FitRefSort sort, guint64 target)
{
  GHashTable *cache = fit_records_obtain_cache (records, entities[sort].attribute, FALSE,
                                                (GDestroyNotify) g_ptr_array_unref);
  GPtrArray *refs;

  /* One that an edit has added may be undone now, and come back. */
  if (fit_records_get_entity (records, target) == NULL)
    target = FIT_STEP_NO_ID;
  refs = g_hash_table_lookup (cache, FIT_STEP_ID_KEY (target));
  if (refs != NULL)
    return refs;
  refs = fit_external_ref_array_new ();
  if (sort == FIT_REF_CLASSIFICATION)
    take (refs, read_classification (records, target));
  else if (fit_records_is_a (records, target, DOCUMENT_REFERENCE))
    add_document_reference (records, target, refs);
  else if (fit_records_is_a (records, target, INFORMATION))
    add_information (records, target, refs);
  g_hash_table_insert (cache, FIT_STEP_ID_KEY (target), refs);
  return refs;
}

/* A relationship may list thousands, and each of them asks. */
guint64
fit_ref_reader_get_target (FitRecords *records, FitRefSort sort, guint64 relationship)
{
  GHashTable *cache = fit_records_obtain_cache (records, entities[sort].relationship, FALSE, NULL);
  g_autoptr (FitStepRecord) record = NULL;
  gpointer known;
  guint64 target;

  if (g_hash_table_lookup_extended (cache, FIT_STEP_ID_KEY (relationship), NULL, &known))
    return GPOINTER_TO_SIZE (known);
  record = fit_records_get_as (records, relationship, entities[sort].relationship);
  target = fit_records_get_id (records, record, entities[sort].attribute);
  if (record != NULL)
    g_hash_table_insert (cache, FIT_STEP_ID_KEY (relationship), FIT_STEP_ID_KEY (target));
  return target;
}

GPtrArray *
fit_ref_reader_list (FitRecords *records, FitRefSort sort, guint64 object)
{
  g_autoptr (GArray) relationships = fit_records_find_external_referrers (records, object);
  GPtrArray *own = g_ptr_array_new ();

  for (guint i = 0; i < relationships->len; i++)
    {
      guint64 target = fit_ref_reader_get_target (records, sort, FIT_ID_AT (relationships, i));
      const GPtrArray *refs = fit_ref_reader_read_target (records, sort, target);

      for (guint j = 0; j < refs->len && own->len < FIT_MAX_PROPERTIES; j++)
        if (fit_external_ref_array_find (own, ((FitExternalRef *) refs->pdata[j])->text) == NULL)
          g_ptr_array_add (own, refs->pdata[j]);
    }
  return own;
}

GPtrArray *
fit_ref_reader_list_all (FitRecords *records, FitRefSort sort)
{
  g_autoptr (GArray) targets = fit_records_select (records, entities[sort].targets);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *all = g_ptr_array_new ();

  for (guint i = 0; i < targets->len; i++)
    {
      const GPtrArray *refs = fit_ref_reader_read_target (records, sort, FIT_ID_AT (targets, i));

      for (guint j = 0; j < refs->len; j++)
        if (g_hash_table_add (seen, ((FitExternalRef *) refs->pdata[j])->text))
          g_ptr_array_add (all, refs->pdata[j]);
    }
  return all;
}

gboolean
fit_ref_reader_is_relationship (FitRecords *records, guint64 id)
{
  for (FitRefSort sort = 0; sort < FIT_N_REF_SORTS; sort++)
    if (fit_records_is_a (records, id, entities[sort].relationship))
      return TRUE;
  return FALSE;
}
