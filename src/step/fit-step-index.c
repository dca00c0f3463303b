#include "step/fit-step-index.h"

#include "base/fit-memory.h"

#define N_GUESSES 4

void
fit_step_index_free (FitStepIndex *self)
{
  g_ptr_array_unref (self->samples);
  g_hash_table_unref (self->keyword_numbers);
  g_ptr_array_unref (self->keywords);
  fit_memory_free_table (self->entries, self->capacity * sizeof *self->entries);
  g_free (self);
}

guint
fit_step_index_intern_keyword (FitStepIndex *self, const char *keyword)
{
  gpointer number;

  if (!g_hash_table_lookup_extended (self->keyword_numbers, keyword, NULL, &number))
    {
      char *copy = g_strdup (keyword);

      number = GUINT_TO_POINTER (self->keywords->len);
      g_ptr_array_add (self->keywords, copy);
      g_hash_table_insert (self->keyword_numbers, copy, number);
    }
  return GPOINTER_TO_UINT (number);
}

const char *
fit_step_index_get_keyword (const FitStepIndex *self, guint keyword)
{
  return self->keywords->pdata[keyword];
}

/* Ids are spread about evenly, so a few guesses by proportion save most of a binary search's cache
 * misses. */
const FitStepEntry *
fit_step_index_find (const FitStepIndex *self, guint64 id)
{
  const FitStepEntry *entries = self->entries;
  gsize low = 0;
  gsize high = self->n_entries;

  if (high == 0 || id < entries[0].id || id > entries[high - 1].id)
    return NULL;
  if (entries[--high].id == id)
    return &entries[high];

  /* The id at @low is at most @id, and that at @high is above it. */
  for (guint step = 0; entries[low + 1].id <= id; step++)
    {
      double part = step < N_GUESSES ? (double) (id - entries[low].id) /
                                           (double) (entries[high].id - entries[low].id)
                                     : 0.5;
      gsize guess = low + (gsize) (part * (double) (high - low) + 0.5);

      guess = CLAMP (guess, low + 1, high - 1);
      if (entries[guess].id <= id)
        low = guess;
      else
        high = guess;
    }
  return entries[low].id == id ? &entries[low] : NULL;
}

guint64
fit_step_index_get_first_free_id (const FitStepIndex *self)
{
  return self->n_entries > 0 ? self->entries[self->n_entries - 1].id + 1 : 1;
}

gboolean
fit_step_index_is_hidden (const FitStepIndex *self, const FitStepEntry *entry)
{
  return entry + 1 < self->entries + self->n_entries && entry[1].id == entry->id;
}

GPtrArray *
fit_step_index_select (const FitStepIndex *self, const guint8 *passes)
{
  GPtrArray *selected = g_ptr_array_new ();
  gboolean has_any = FALSE;

  for (guint i = 0; i < self->n_found_keywords; i++)
    has_any |= passes[i];
  for (gsize i = 0; has_any && i < self->n_entries; i++)
    if (G_UNLIKELY (passes[self->entries[i].keyword]))
      g_ptr_array_add (selected, &self->entries[i]);
  return selected;
}
