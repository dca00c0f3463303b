#include "ifc/fit-records.h"

#include "ifc/fit-file-links.h"
#include "ifc/fit-pending-removals.h"

/* With every keyword that an edit could write, the index never changes again, and clones in several
 * threads can share it. */
static void
intern_entities (FitStepIndex *index, FitVersion version)
{
  g_autoptr (GList) names = fit_entity_list_names (version);

  for (const GList *link = names; link != NULL; link = link->next)
    {
      g_autofree char *keyword = g_ascii_strup (link->data, -1);

      fit_step_index_intern_keyword (index, keyword);
    }
}

/* Takes @links. */
static FitRecords *
records_new (FitStepFile *file, FitVersion version, FitFileLinks *links)
{
  FitRecords *self = g_new0 (FitRecords, 1);

  self->store = fit_step_store_new (file);
  self->version = version;
  self->entities = g_ptr_array_new ();
  self->links = links;
  self->first_unsaved_id = fit_step_store_get_next_id (self->store);
  return self;
}

FitRecords *
fit_records_new (FitStepFile *file, FitVersion version)
{
  intern_entities (file->index, version);
  return records_new (file, version, fit_file_links_new (file, version));
}

FitRecords *
fit_records_clone (FitRecords *self, gboolean with_edits)
{
  FitRecords *clone = records_new (fit_step_store_get_file (self->store), self->version,
                                   fit_file_links_ref (self->links));

  if (with_edits)
    {
      fit_pending_removals_write (self);
      fit_step_store_adopt_overlay (clone->store, self->store);
      clone->first_unsaved_id = self->first_unsaved_id;
    }
  return clone;
}

void
fit_records_free (FitRecords *self)
{
  g_clear_error (&self->error);
  g_clear_pointer (&self->resources, g_hash_table_unref);
  g_clear_pointer (&self->project_units, g_ptr_array_unref);
  g_datalist_clear (&self->caches);
  g_clear_pointer (&self->association_keywords, g_array_unref);
  fit_pending_removals_forget (self);
  fit_file_links_unref (self->links);
  g_ptr_array_unref (self->entities);
  fit_step_store_free (self->store);
  g_free (self);
}

const FitEntity *
fit_records_get_entity_of_keyword (FitRecords *self, guint keyword)
{
  const FitStepIndex *index = fit_step_store_get_file (self->store)->index;

  if (keyword == FIT_STEP_NO_KEYWORD)
    return NULL;
  while (self->entities->len <= keyword)
    g_ptr_array_add (self->entities,
                     (gpointer) fit_entity_find (
                         self->version, fit_step_index_get_keyword (index, self->entities->len)));
  return self->entities->pdata[keyword];
}

const FitEntity *
fit_records_get_entity (FitRecords *self, guint64 id)
{
  return id != FIT_STEP_NO_ID ? fit_records_get_entity_of_keyword (
                                    self, fit_step_store_get_keyword (self->store, id))
                              : NULL;
}

gboolean
fit_records_is_a (FitRecords *self, guint64 id, const char *entity)
{
  return fit_entity_is_a (fit_records_get_entity (self, id), entity);
}

GHashTable *
fit_records_obtain_cache (FitRecords *self, const char *name, gboolean has_text_keys,
                          GDestroyNotify free_value)
{
  GHashTable *cache = g_datalist_get_data (&self->caches, name);

  if (cache != NULL)
    return cache;
  cache = has_text_keys ? g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_value)
                        : g_hash_table_new_full (NULL, NULL, NULL, free_value);
  g_datalist_set_data_full (&self->caches, name, cache, (GDestroyNotify) g_hash_table_unref);
  return cache;
}

FitStepRecord *
fit_records_get (FitRecords *self, guint64 id)
{
  return id != FIT_STEP_NO_ID ? fit_step_store_get (self->store, id) : NULL;
}

FitStepRecord *
fit_records_get_as (FitRecords *self, guint64 id, const char *entity)
{
  return fit_records_is_a (self, id, entity) ? fit_records_get (self, id) : NULL;
}

typedef struct
{
  FitRecords *records;
  const char *const *entities;
} Selection;

static gboolean
is_selected (guint keyword, gpointer user_data)
{
  const Selection *selection = user_data;

  for (const char *const *name = selection->entities; *name != NULL; name++)
    if (fit_entity_is_a (fit_records_get_entity_of_keyword (selection->records, keyword), *name))
      return TRUE;
  return FALSE;
}

GArray *
fit_records_select (FitRecords *self, const char *const *entities)
{
  return fit_step_store_select (self->store, is_selected, &(Selection){ self, entities });
}

guint64
fit_records_find_first (FitRecords *self, const char *entity)
{
  GHashTable *cache = fit_records_obtain_cache (self, "firsts", TRUE, NULL);
  g_autoptr (GArray) ids = NULL;
  gpointer first;

  if (!g_hash_table_lookup_extended (cache, entity, NULL, &first))
    {
      ids = fit_records_select (self, (const char *[]){ entity, NULL });
      first = FIT_STEP_ID_KEY (ids->len > 0 ? FIT_ID_AT (ids, 0) : FIT_STEP_NO_ID);
      g_hash_table_insert (cache, g_strdup (entity), first);
    }
  return GPOINTER_TO_SIZE (first);
}

static int
find_attribute (FitRecords *self, const FitStepRecord *record, const char *name)
{
  return record != NULL ? fit_entity_find_attribute (
                              fit_records_get_entity_of_keyword (self, record->keyword), name)
                        : -1;
}

const FitStepValue *
fit_records_get_attribute (FitRecords *self, const FitStepRecord *record, const char *name)
{
  int index = find_attribute (self, record, name);

  return index >= 0 ? fit_step_value_get_item (&record->arguments, index) : NULL;
}

char *
fit_records_dup_text (FitRecords *self, const FitStepRecord *record, const char *name)
{
  return fit_step_store_decode (self->store, fit_records_get_attribute (self, record, name));
}

char *
fit_records_dup_enumeration (FitRecords *self, const FitStepRecord *record, const char *name)
{
  return fit_step_value_dup_name (
      fit_step_value_unwrap (fit_records_get_attribute (self, record, name)));
}

guint64
fit_records_get_id (FitRecords *self, const FitStepRecord *record, const char *name)
{
  return fit_step_value_get_id (fit_records_get_attribute (self, record, name));
}

GArray *
fit_records_list_ids (FitRecords *self, const FitStepRecord *record, const char *name)
{
  return fit_step_value_list_ids (fit_records_get_attribute (self, record, name));
}

gboolean
fit_records_get_number (FitRecords *self, const FitStepRecord *record, const char *name,
                        double *number)
{
  const FitStepValue *value =
      fit_step_value_unwrap (fit_records_get_attribute (self, record, name));

  if (!fit_step_value_is (value, FIT_STEP_NUMBER))
    return FALSE;
  *number = value->number;
  return TRUE;
}

gboolean
fit_record_ids_contain (const GArray *ids, guint64 id)
{
  for (guint i = 0; i < ids->len; i++)
    if (FIT_ID_AT (ids, i) == id)
      return TRUE;
  return FALSE;
}
