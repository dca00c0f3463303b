#include "step/fit-step-store.h"

#include <string.h>

#include "step/fit-step-referrers.h"
#include "step/fit-step-string.h"

/* A relationship to thousands of objects is read once for each of them. */
#define CACHED_RECORD_LENGTH 1024
#define MAX_CACHED_BYTES (4 << 20)
#define N_RECENT 1024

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

/* Reading or editing a terminal asks for the same few records again and again. */
typedef struct
{
  guint64 id;
  guint keyword;
  const FitStepEntry *entry; /* NULL unless it is as the file has it */
  FitStepRecord *record;     /* NULL until it is parsed, and for a long one */
} Recent;

/* A new record must not become the target of a reference that was dangling. These are found once
 * for a store and all its copies, by whichever thread needs them first. */
typedef struct
{
  GHashTable *ids;
} Dangling;

struct FitStepStore
{
  FitStepFile *file;
  GHashTable *overlay;         /* id → Override */
  FitStepReferrers *referrers; /* NULL until they are asked for */
  GArray *n_overridden;        /* guint, by keyword */
  GArray *log;
  guint64 next_id;
  Dangling *dangling;
  guint64 n_changes;
  GHashTable *cache; /* id → FitStepRecord */
  gsize cached_bytes;
  GHashTable *damaged_ids;
  Recent recent[N_RECENT];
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

static void
dangling_clear (gpointer data)
{
  g_clear_pointer (&((Dangling *) data)->ids, g_hash_table_unref);
}

static guint64
get_first_free_id (const FitStepIndex *index)
{
  return index->n_entries > 0 ? index->entries[index->n_entries - 1].id + 1 : 1;
}

static void
forget (Recent *recent)
{
  g_clear_pointer (&recent->record, fit_step_record_unref);
  *recent = (Recent){ .id = FIT_STEP_NO_ID, .keyword = FIT_STEP_NO_KEYWORD };
}

static void
forget_all (FitStepStore *self)
{
  for (guint i = 0; i < N_RECENT; i++)
    forget (&self->recent[i]);
  g_hash_table_remove_all (self->cache);
  self->cached_bytes = 0;
}

FitStepStore *
fit_step_store_new (FitStepFile *file)
{
  FitStepStore *self = g_new0 (FitStepStore, 1);

  self->file = fit_step_file_ref (file);
  self->overlay = g_hash_table_new_full (NULL, NULL, NULL, override_free);
  self->n_overridden = g_array_new (FALSE, TRUE, sizeof (guint));
  self->log = log_new ();
  self->next_id = get_first_free_id (file->index);
  self->dangling = g_atomic_rc_box_new0 (Dangling);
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
  g_atomic_rc_box_release_full (self->dangling, dangling_clear);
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

static Override *
find_override (const FitStepStore *self, guint64 id)
{
  return self->n_changes > 0 ? g_hash_table_lookup (self->overlay, FIT_STEP_ID_KEY (id)) : NULL;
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
  *line = fit_step_count_lines (self->file->text, first->offset);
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
fit_step_sort_ids (GArray *ids)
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

const GArray *
fit_step_store_get_overlay_referrers (FitStepStore *self, guint64 id)
{
  GHashTableIter iter;
  gpointer key;
  gpointer value;

  /* This leaves an unedited store untouched, so that threads can share its links. */
  if (self->n_changes == 0)
    return NULL;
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
count_override (FitStepStore *self, const Override *override, int change)
{
  if (override == NULL || override->keyword == FIT_STEP_NO_KEYWORD)
    return;
  if (override->keyword >= self->n_overridden->len)
    g_array_set_size (self->n_overridden, override->keyword + 1);
  g_array_index (self->n_overridden, guint, override->keyword) += change;
}

static void
put (FitStepStore *self, guint64 id, GRefString *text)
{
  Override *override = find_override (self, id);

  if (self->referrers != NULL)
    fit_step_referrers_update (self->referrers, id, override != NULL ? override->text : NULL, text);
  count_override (self, override, -1);
  self->n_changes++;
  forget (&self->recent[id % N_RECENT]);
  g_hash_table_remove (self->cache, FIT_STEP_ID_KEY (id));
  if (text == NULL)
    {
      g_hash_table_remove (self->overlay, FIT_STEP_ID_KEY (id));
      return;
    }

  override = g_new (Override, 1);
  *override = (Override){ acquire (text), read_keyword (self, text) };
  g_hash_table_insert (self->overlay, FIT_STEP_ID_KEY (id), override);
  count_override (self, override, 1);
}

void
fit_step_store_adopt_overlay (FitStepStore *self, const FitStepStore *other)
{
  GHashTableIter iter;
  gpointer key;
  gpointer value;

  g_hash_table_iter_init (&iter, other->overlay);
  while (g_hash_table_iter_next (&iter, &key, &value))
    {
      Override *override = g_memdup2 (value, sizeof *override);

      acquire (override->text);
      g_hash_table_insert (self->overlay, key, override);
      count_override (self, override, 1);
      self->n_changes++;
    }
  self->next_id = other->next_id;
  g_atomic_rc_box_release_full (self->dangling, dangling_clear);
  self->dangling = g_atomic_rc_box_acquire (other->dangling);
  forget_all (self);
}

void
fit_step_store_take_over (FitStepStore *self, FitStepStore *copy, const GPtrArray *patches)
{
  GHashTable *overlay = self->overlay;
  FitStepReferrers *referrers = self->referrers;
  GArray *n_overridden = self->n_overridden;

  self->overlay = copy->overlay;
  self->referrers = copy->referrers;
  self->n_overridden = copy->n_overridden;
  copy->overlay = overlay;
  copy->referrers = referrers;
  copy->n_overridden = n_overridden;
  self->next_id = MAX (self->next_id, copy->next_id);
  self->n_changes++;
  copy->n_changes++;
  forget_all (self);
  forget_all (copy);

  for (guint i = 0; i < patches->len; i++)
    {
      GArray *log = ((FitStepPatch *) patches->pdata[i])->log;
      gsize length;
      g_autofree LogEntry *entries = g_array_steal (log, &length);

      g_array_append_vals (self->log, entries, length);
    }
}

static gboolean
is_as_in_file (const FitStepStore *self, guint64 id, const char *text)
{
  const FitStepIndex *index = self->file->index;
  const FitStepEntry *entry =
      id < get_first_free_id (index) ? fit_step_index_find (index, id) : NULL;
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

void
fit_step_store_prepare_to_add (FitStepStore *self)
{
  if (g_once_init_enter (&self->dangling->ids))
    g_once_init_leave (&self->dangling->ids,
                       fit_step_find_ids_from (self->file->text, self->file->length,
                                               get_first_free_id (self->file->index)));
}

guint64
fit_step_store_add (FitStepStore *self, const char *body)
{
  g_autofree char *text = NULL;
  char number[G_ASCII_DTOSTR_BUF_SIZE];

  fit_step_store_prepare_to_add (self);
  while (g_hash_table_contains (self->dangling->ids, FIT_STEP_ID_KEY (self->next_id)))
    self->next_id++;

  g_snprintf (number, sizeof number, "#%" G_GUINT64_FORMAT "=", self->next_id);
  text = g_strconcat (number, body, ";", NULL);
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
