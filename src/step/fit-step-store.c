#include "step/fit-step-store-private.h"

#include "step/fit-step-string.h"

/* A relationship to thousands of objects is read once for each of them. */
#define CACHED_RECORD_LENGTH 1024
#define MAX_CACHED_BYTES (4 << 20)

static void
override_free (gpointer data)
{
  Override *override = data;

  g_ref_string_release (override->text);
  g_free (override);
}

FitStepStore *
fit_step_store_new (FitStepFile *file)
{
  FitStepStore *self = g_new0 (FitStepStore, 1);

  self->file = fit_step_file_ref (file);
  self->overlay = g_hash_table_new_full (NULL, NULL, NULL, override_free);
  self->n_overridden = g_array_new (FALSE, TRUE, sizeof (guint));
  self->log = log_new ();
  self->next_id = fit_step_index_get_first_free_id (file->index);
  self->cache = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) fit_step_record_unref);
  self->damaged_ids = g_hash_table_new (NULL, NULL);
  forget_all (self);
  return self;
}

void
fit_step_store_free (FitStepStore *self)
{
  forget_all (self);
  g_hash_table_unref (self->damaged_ids);
  g_hash_table_unref (self->cache);
  g_array_unref (self->log);
  g_array_unref (self->n_overridden);
  g_clear_pointer (&self->referrers, fit_step_referrers_free);
  g_hash_table_unref (self->overlay);
  fit_step_file_unref (self->file);
  g_free (self);
}

FitStepFile *
fit_step_store_get_file (const FitStepStore *self)
{
  return self->file;
}

gboolean
fit_step_store_is_overridden (const FitStepStore *self, guint64 id)
{
  return find_override (self, id) != NULL;
}

guint
fit_step_store_count_overridden (const FitStepStore *self, guint keyword)
{
  return keyword < self->n_overridden->len ? g_array_index (self->n_overridden, guint, keyword) : 0;
}

static Recent *
recall (FitStepStore *self, guint64 id)
{
  Recent *recent = &self->recent[id % N_RECENT];
  const Override *override;

  if (recent->id == id)
    return recent;
  forget (recent);
  recent->id = id;
  override = find_override (self, id);
  if (override != NULL)
    recent->keyword = override->keyword;
  else
    recent->entry = fit_step_index_find (self->file->index, id);
  if (recent->entry != NULL)
    recent->keyword = recent->entry->keyword;
  return recent;
}

guint
fit_step_store_get_keyword (FitStepStore *self, guint64 id)
{
  return recall (self, id)->keyword;
}

/* @entry is NULL for a record of the overlay. */
static FitStepRecord *
parse (const FitStepStore *self, guint64 id, const FitStepEntry *entry, GError **error)
{
  const Override *override = entry == NULL ? find_override (self, id) : NULL;
  FitStepRecord *record = NULL;

  if (entry != NULL)
    record =
        fit_step_record_parse (self->file->text + entry->offset,
                               fit_step_file_find_record_end (self->file, entry->offset), error);
  else if (override != NULL && *override->text != '\0')
    record = fit_step_record_parse (override->text,
                                    override->text + g_ref_string_length (override->text), error);

  if (record != NULL)
    {
      record->keyword = entry != NULL ? entry->keyword : override->keyword;
      record->own_text = entry != NULL ? NULL : acquire (override->text);
    }
  return record;
}

FitStepRecord *
fit_step_store_get (FitStepStore *self, guint64 id)
{
  Recent *recent = recall (self, id);
  FitStepRecord *record = recent->record;
  g_autoptr (GError) error = NULL;

  if (record == NULL)
    record = g_hash_table_lookup (self->cache, FIT_STEP_ID_KEY (id));

  if (record != NULL)
    return fit_step_record_ref (record);
  if (g_hash_table_contains (self->damaged_ids, FIT_STEP_ID_KEY (id)))
    return NULL;

  record = parse (self, id, recent->entry, &error);
  if (error != NULL && recent->entry != NULL)
    g_hash_table_add (self->damaged_ids, FIT_STEP_ID_KEY (id));
  if (record != NULL && record->end - record->start >= CACHED_RECORD_LENGTH)
    {
      if (self->cached_bytes > MAX_CACHED_BYTES)
        {
          g_hash_table_remove_all (self->cache);
          self->cached_bytes = 0;
        }
      self->cached_bytes += record->end - record->start;
      g_hash_table_insert (self->cache, FIT_STEP_ID_KEY (id), fit_step_record_ref (record));
    }
  else if (record != NULL)
    recent->record = fit_step_record_ref (record);
  return record;
}

guint
fit_step_store_get_damage (const FitStepStore *self, guint64 *id, gulong *line, GError **cause)
{
  const FitStepEntry *first = NULL;
  g_autoptr (FitStepRecord) record = NULL;
  GHashTableIter iter;
  gpointer key;

  g_hash_table_iter_init (&iter, self->damaged_ids);
  while (g_hash_table_iter_next (&iter, &key, NULL))
    {
      const FitStepEntry *entry = fit_step_index_find (self->file->index, GPOINTER_TO_SIZE (key));

      if (first == NULL || entry->offset < first->offset)
        first = entry;
    }
  if (first == NULL)
    return 0;

  *id = first->id;
  *line = fit_step_search_count_lines (self->file->text, first->offset);
  record =
      parse (self, first->id, fit_step_store_is_overridden (self, first->id) ? NULL : first, cause);
  return record == NULL ? g_hash_table_size (self->damaged_ids) : 0;
}

gboolean
fit_step_store_is_ambiguous (const FitStepStore *self, guint64 id)
{
  const FitStepEntry *entry = fit_step_index_find (self->file->index, id);

  return entry != NULL && entry > self->file->index->entries && entry[-1].id == id;
}

static int
compare_ids (gconstpointer a, gconstpointer b)
{
  return (*(const guint64 *) a > *(const guint64 *) b) -
         (*(const guint64 *) a < *(const guint64 *) b);
}

void
fit_step_store_sort_ids (GArray *ids)
{
  guint64 *all = (guint64 *) ids->data;
  guint n_sorted = 1;
  guint n_kept = 0;

  while (n_sorted < ids->len && all[n_sorted - 1] < all[n_sorted])
    n_sorted++;
  if (n_sorted >= ids->len)
    return;
  g_array_sort (ids, compare_ids);
  for (guint i = 0; i < ids->len; i++)
    if (i == 0 || g_array_index (ids, guint64, i) != g_array_index (ids, guint64, n_kept - 1))
      g_array_index (ids, guint64, n_kept++) = g_array_index (ids, guint64, i);
  g_array_set_size (ids, n_kept);
}

GArray *
fit_step_store_select (const FitStepStore *self, FitStepKeywordFilter filter, gpointer user_data)
{
  const FitStepIndex *index = self->file->index;
  g_autofree guint8 *passes = g_malloc (index->keywords->len + 1);
  g_autoptr (GPtrArray) entries = NULL;
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (guint64));
  GHashTableIter iter;
  gpointer key;
  gpointer value;

  for (guint keyword = 0; keyword < index->keywords->len; keyword++)
    passes[keyword] = filter (keyword, user_data) != FALSE;

  entries = fit_step_index_select (index, passes);
  for (guint i = 0; i < entries->len; i++)
    {
      const FitStepEntry *entry = entries->pdata[i];

      if (!fit_step_index_is_hidden (index, entry) &&
          !fit_step_store_is_overridden (self, entry->id))
        g_array_append_val (ids, entry->id);
    }

  g_hash_table_iter_init (&iter, self->overlay);
  while (g_hash_table_iter_next (&iter, &key, &value))
    {
      const Override *override = value;
      guint64 id = GPOINTER_TO_SIZE (key);

      if (override->keyword != FIT_STEP_NO_KEYWORD && passes[override->keyword])
        g_array_append_val (ids, id);
    }
  if (g_hash_table_size (self->overlay) > 0)
    fit_step_store_sort_ids (ids);
  return ids;
}

char *
fit_step_store_decode (const FitStepStore *self, const FitStepValue *value)
{
  value = fit_step_value_unwrap (value);
  if (!fit_step_value_is (value, FIT_STEP_STRING))
    return NULL;
  return fit_step_string_decode (value->start + 1, value->end - value->start - 2,
                                 &self->file->encoding);
}

const GArray *
fit_step_store_get_overlay_referrers (FitStepStore *self, guint64 id)
{
  GHashTableIter iter;
  gpointer key;
  gpointer value;

  if (self->referrers == NULL)
    {
      self->referrers = fit_step_referrers_new ();
      g_hash_table_iter_init (&iter, self->overlay);
      while (g_hash_table_iter_next (&iter, &key, &value))
        fit_step_referrers_update (self->referrers, GPOINTER_TO_SIZE (key), NULL,
                                   ((Override *) value)->text);
    }
  return fit_step_referrers_get (self->referrers, id);
}

static void
snapshot_entry_clear (gpointer data)
{
  g_ref_string_release (((FitStepOverride *) data)->text);
}

GArray *
fit_step_store_snapshot (const FitStepStore *self)
{
  GArray *snapshot = g_array_new (FALSE, FALSE, sizeof (FitStepOverride));
  GHashTableIter iter;
  gpointer key;
  gpointer value;

  g_array_set_clear_func (snapshot, snapshot_entry_clear);
  g_hash_table_iter_init (&iter, self->overlay);
  while (g_hash_table_iter_next (&iter, &key, &value))
    {
      FitStepOverride entry = { GPOINTER_TO_SIZE (key), acquire (((Override *) value)->text) };

      g_array_append_val (snapshot, entry);
    }
  g_array_sort (snapshot, compare_ids);
  return snapshot;
}
