/* The part of a store that changes records, and logs that. */

#include "step/fit-step-store-private.h"

#include <string.h>

static guint
read_keyword (FitStepStore *self, GRefString *text)
{
  const char *end = text + g_ref_string_length (text);
  guint64 id;
  const char *start = fit_step_syntax_read_record_start (text, end, &id);
  g_autofree char *keyword = NULL;

  if (start == NULL)
    return FIT_STEP_NO_KEYWORD;
  keyword = g_ascii_strup (start, fit_step_syntax_skip_keyword (start, end) - start);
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

guint64
fit_step_store_add (FitStepStore *self, const char *body)
{
  g_autofree char *text = NULL;

  while (g_hash_table_contains (fit_step_file_get_dangling_ids (self->file),
                                FIT_STEP_ID_KEY (self->next_id)))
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
