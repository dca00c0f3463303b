#include "step/fit-step-store.h"

#include <string.h>

#include "step/fit-step-string.h"

/* A relationship to thousands of objects is read once for each of them. */
#define CACHED_RECORD_LENGTH 1024
#define MAX_CACHED_BYTES (4 << 20)

typedef struct
{
  GRefString *text;
  guint keyword;
} Override;

/* A NULL text is the record as the file has it, or its absence. */
typedef struct
{
  guint64 id;
  GRefString *before;
  GRefString *after;
} LogEntry;

struct FitStepPatch
{
  GArray *log;
};

struct FitStepStore
{
  FitStepFile *file;
  GHashTable *overlay;           /* id → Override */
  GHashTable *overlay_referrers; /* id → GArray of ids */
  GArray *log;
  guint64 next_id;
  GHashTable *dangling_ids; /* above the highest record; NULL until a record is added */
  guint64 n_changes;
  GHashTable *cache; /* id → FitStepRecord */
  gsize cached_bytes;
  GHashTable *damaged_ids;
};

static GRefString *
acquire (GRefString *text)
{
  return text != NULL ? g_ref_string_acquire (text) : NULL;
}

static void
override_free (gpointer data)
{
  Override *override = data;

  g_ref_string_release (override->text);
  g_free (override);
}

static void
log_entry_clear (gpointer data)
{
  LogEntry *entry = data;

  g_clear_pointer (&entry->before, g_ref_string_release);
  g_clear_pointer (&entry->after, g_ref_string_release);
}

static GArray *
log_new (void)
{
  GArray *log = g_array_new (FALSE, FALSE, sizeof (LogEntry));

  g_array_set_clear_func (log, log_entry_clear);
  return log;
}

FitStepStore *
fit_step_store_new (FitStepFile *file)
{
  FitStepStore *self = g_new0 (FitStepStore, 1);
  const FitStepIndex *index = file->index;

  self->file = fit_step_file_ref (file);
  self->overlay = g_hash_table_new_full (NULL, NULL, NULL, override_free);
  self->overlay_referrers =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
  self->log = log_new ();
  self->next_id = index->n_entries > 0 ? index->entries[index->n_entries - 1].id + 1 : 1;
  self->cache = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) fit_step_record_unref);
  self->damaged_ids = g_hash_table_new (NULL, NULL);
  return self;
}

void
fit_step_store_free (FitStepStore *self)
{
  g_hash_table_unref (self->damaged_ids);
  g_hash_table_unref (self->cache);
  g_clear_pointer (&self->dangling_ids, g_hash_table_unref);
  g_array_unref (self->log);
  g_hash_table_unref (self->overlay_referrers);
  g_hash_table_unref (self->overlay);
  fit_step_file_unref (self->file);
  g_free (self);
}

FitStepFile *
fit_step_store_get_file (const FitStepStore *self)
{
  return self->file;
}

static Override *
find_override (const FitStepStore *self, guint64 id)
{
  return g_hash_table_lookup (self->overlay, FIT_STEP_ID_KEY (id));
}

gboolean
fit_step_store_is_overridden (const FitStepStore *self, guint64 id)
{
  return find_override (self, id) != NULL;
}

guint
fit_step_store_get_keyword (const FitStepStore *self, guint64 id)
{
  const Override *override = find_override (self, id);
  const FitStepEntry *entry;

  if (override != NULL)
    return override->keyword;
  entry = fit_step_index_find (self->file->index, id);
  return entry != NULL ? entry->keyword : FIT_STEP_NO_KEYWORD;
}

static FitStepRecord *
parse (const FitStepStore *self, guint64 id, GError **error)
{
  const Override *override = find_override (self, id);
  const FitStepEntry *entry = override == NULL ? fit_step_index_find (self->file->index, id) : NULL;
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
  FitStepRecord *record = g_hash_table_lookup (self->cache, FIT_STEP_ID_KEY (id));
  g_autoptr (GError) error = NULL;

  if (record != NULL)
    return fit_step_record_ref (record);
  if (g_hash_table_contains (self->damaged_ids, FIT_STEP_ID_KEY (id)))
    return NULL;

  record = parse (self, id, &error);
  if (error != NULL && !fit_step_store_is_overridden (self, id))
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
  *line = fit_step_count_lines (self->file->text, first->offset);
  record = parse (self, first->id, cause);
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
fit_step_sort_ids (GArray *ids)
{
  guint n_kept = 0;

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
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (guint64));
  GHashTableIter iter;
  gpointer key;
  gpointer value;

  for (guint keyword = 0; keyword < index->keywords->len; keyword++)
    passes[keyword] = filter (keyword, user_data) != FALSE;

  for (gsize i = 0; i < index->n_entries; i++)
    {
      const FitStepEntry *entry = &index->entries[i];

      if (passes[entry->keyword] && !fit_step_index_is_hidden (index, entry) &&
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
    fit_step_sort_ids (ids);
  return ids;
}

char *
fit_step_store_decode (const FitStepStore *self, const FitStepValue *value)
{
  value = fit_step_value_unwrap (value);
  if (!fit_step_value_is (value, FIT_STEP_STRING))
    return NULL;
  return fit_step_decode_string (value->start + 1, value->end - value->start - 2,
                                 &self->file->encoding);
}

static void
track_references (FitStepStore *self, guint64 id, GRefString *text, gboolean are_added)
{
  g_autoptr (GArray) targets = g_array_new (FALSE, FALSE, sizeof (guint64));

  fit_step_collect_references (text, text + g_ref_string_length (text), targets);
  for (guint i = 0; i < targets->len; i++)
    {
      gpointer target = FIT_STEP_ID_KEY (g_array_index (targets, guint64, i));
      GArray *referrers = g_hash_table_lookup (self->overlay_referrers, target);
      guint position;

      if (referrers == NULL)
        {
          referrers = g_array_new (FALSE, FALSE, sizeof (guint64));
          g_hash_table_insert (self->overlay_referrers, target, referrers);
        }
      if (are_added)
        {
          g_array_append_val (referrers, id);
          continue;
        }
      /* From the end, as undoing takes back the latest first. */
      for (position = referrers->len - 1; g_array_index (referrers, guint64, position) != id;)
        position--;
      g_array_remove_index (referrers, position);
    }
}

const GArray *
fit_step_store_get_overlay_referrers (const FitStepStore *self, guint64 id)
{
  return g_hash_table_lookup (self->overlay_referrers, FIT_STEP_ID_KEY (id));
}

static guint
read_keyword (FitStepStore *self, GRefString *text)
{
  const char *end = text + g_ref_string_length (text);
  guint64 id;
  const char *start = fit_step_read_record_start (text, end, &id);
  g_autofree char *keyword = NULL;

  if (start == NULL)
    return FIT_STEP_NO_KEYWORD;
  keyword = g_ascii_strup (start, fit_step_skip_keyword (start, end) - start);
  return fit_step_index_intern_keyword (self->file->index, keyword);
}

static void
put (FitStepStore *self, guint64 id, GRefString *text)
{
  Override *override = find_override (self, id);

  if (override != NULL)
    track_references (self, id, override->text, FALSE);
  self->n_changes++;
  g_hash_table_remove (self->cache, FIT_STEP_ID_KEY (id));
  g_hash_table_remove (self->overlay, FIT_STEP_ID_KEY (id));
  if (text == NULL)
    return;

  override = g_new (Override, 1);
  *override = (Override){ acquire (text), read_keyword (self, text) };
  g_hash_table_insert (self->overlay, FIT_STEP_ID_KEY (id), override);
  track_references (self, id, text, TRUE);
}

void
fit_step_store_adopt_overlay (FitStepStore *self, const FitStepStore *other)
{
  GHashTableIter iter;
  gpointer key;
  gpointer value;

  g_hash_table_iter_init (&iter, other->overlay);
  while (g_hash_table_iter_next (&iter, &key, &value))
    put (self, GPOINTER_TO_SIZE (key), ((Override *) value)->text);
  self->next_id = other->next_id;
}

static gboolean
is_as_in_file (const FitStepStore *self, guint64 id, const char *text)
{
  const FitStepEntry *entry = fit_step_index_find (self->file->index, id);
  const char *start;
  gsize length;

  if (entry == NULL)
    return *text == '\0';
  start = self->file->text + entry->offset;
  length = fit_step_file_find_record_end (self->file, entry->offset) - start;
  return strlen (text) == length && memcmp (text, start, length) == 0;
}

void
fit_step_store_replace (FitStepStore *self, guint64 id, const char *text)
{
  const Override *override = find_override (self, id);
  GRefString *before = override != NULL ? override->text : NULL;
  LogEntry entry = { id, NULL, NULL };

  if (is_as_in_file (self, id, text))
    text = NULL;
  if (g_strcmp0 (before, text) == 0)
    return;

  entry.before = acquire (before);
  entry.after = text != NULL ? g_ref_string_new (text) : NULL;
  put (self, id, entry.after);
  g_array_append_val (self->log, entry);
}

void
fit_step_store_delete (FitStepStore *self, guint64 id)
{
  fit_step_store_replace (self, id, "");
}

/* A new record must not become the target of a reference that was dangling. */
static GHashTable *
find_dangling_ids (const FitStepFile *file, guint64 lowest)
{
  GHashTable *ids = g_hash_table_new (NULL, NULL);
  const char *end = file->text + file->length;
  const char *at = file->text;

  while ((at = memchr (at, '#', end - at)) != NULL)
    {
      guint64 id;

      at = fit_step_read_id (at, end, &id);
      if (id >= lowest)
        g_hash_table_add (ids, FIT_STEP_ID_KEY (id));
    }
  return ids;
}

guint64
fit_step_store_add (FitStepStore *self, const char *body)
{
  g_autofree char *text = NULL;

  if (self->dangling_ids == NULL)
    self->dangling_ids = find_dangling_ids (self->file, self->next_id);
  while (g_hash_table_contains (self->dangling_ids, FIT_STEP_ID_KEY (self->next_id)))
    self->next_id++;

  text = g_strdup_printf ("#%" G_GUINT64_FORMAT "=%s;", self->next_id, body);
  fit_step_store_replace (self, self->next_id, text);
  return self->next_id++;
}

guint64
fit_step_store_get_next_id (const FitStepStore *self)
{
  return self->next_id;
}

guint64
fit_step_store_count_changes (const FitStepStore *self)
{
  return self->n_changes;
}

guint
fit_step_store_mark (const FitStepStore *self)
{
  return self->log->len;
}

static void
take_back (FitStepStore *self, const GArray *log, guint mark)
{
  for (guint i = log->len; i > mark; i--)
    put (self, g_array_index (log, LogEntry, i - 1).id,
         g_array_index (log, LogEntry, i - 1).before);
}

void
fit_step_store_rollback (FitStepStore *self, guint mark)
{
  take_back (self, self->log, mark);
  g_array_set_size (self->log, mark);
}

FitStepPatch *
fit_step_store_take_patch (FitStepStore *self)
{
  FitStepPatch *patch;

  if (self->log->len == 0)
    return NULL;
  patch = g_new (FitStepPatch, 1);
  patch->log = self->log;
  self->log = log_new ();
  return patch;
}

void
fit_step_store_undo (FitStepStore *self, const FitStepPatch *patch)
{
  take_back (self, patch->log, 0);
}

void
fit_step_store_redo (FitStepStore *self, const FitStepPatch *patch)
{
  for (guint i = 0; i < patch->log->len; i++)
    put (self, g_array_index (patch->log, LogEntry, i).id,
         g_array_index (patch->log, LogEntry, i).after);
}

void
fit_step_patch_free (FitStepPatch *patch)
{
  g_array_unref (patch->log);
  g_free (patch);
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
