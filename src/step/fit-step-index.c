#include "step/fit-step-index.h"

#include <string.h>

#include "base/fit-memory.h"

#define N_GUESSES 4
#define BLOCK_LENGTH 512

void
fit_step_index_free (FitStepIndex *self)
{
  g_ptr_array_unref (self->samples);
  g_array_unref (self->blocks);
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

gboolean
fit_step_index_is_hidden (const FitStepIndex *self, const FitStepEntry *entry)
{
  return entry + 1 < self->entries + self->n_entries && entry[1].id == entry->id;
}

static gboolean
have_any_in_common (const FitKeywordSet *a, const FitKeywordSet *b)
{
  guint8 common = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (a->bits); i++)
    common |= a->bits[i] & b->bits[i];
  return common != 0;
}

/* @has holds 0 or 1 for each lowest byte. Marking bytes is quicker than setting bits one by one. */
static FitKeywordSet
pack_keywords (const guint8 has[G_MAXUINT8 + 1])
{
  FitKeywordSet set;

  for (gsize i = 0; i < G_N_ELEMENTS (set.bits); i++)
    {
      guint64 eight;

      memcpy (&eight, has + 8 * i, sizeof eight);
      set.bits[i] = eight * G_GUINT64_CONSTANT (0x0102040810204080) >> 56;
    }
  return set;
}

void
fit_step_index_close_blocks (FitStepIndex *self)
{
  while (self->blocks->len < self->n_entries / BLOCK_LENGTH)
    {
      const FitStepEntry *entries = self->entries + (gsize) self->blocks->len * BLOCK_LENGTH;
      guint8 has[G_MAXUINT8 + 1] = { 0 };
      FitKeywordSet set;

#pragma GCC unroll 4
      for (guint i = 0; i < BLOCK_LENGTH; i++)
        has[(guint8) entries[i].keyword] = TRUE;
      set = pack_keywords (has);
      g_array_append_val (self->blocks, set);
    }
}

GPtrArray *
fit_step_index_select (const FitStepIndex *self, const guint8 *passes)
{
  GPtrArray *selected = g_ptr_array_new ();
  guint8 has[G_MAXUINT8 + 1] = { 0 };
  FitKeywordSet wanted;

  for (guint keyword = 0; keyword < self->n_used_keywords; keyword++)
    if (passes[keyword])
      has[(guint8) keyword] = TRUE;
  wanted = pack_keywords (has);
  for (gsize block = 0; block <= self->blocks->len; block++)
    {
      gsize end = MIN ((block + 1) * BLOCK_LENGTH, self->n_entries);

      if (block < self->blocks->len &&
          !have_any_in_common (&wanted, &g_array_index (self->blocks, FitKeywordSet, block)))
        continue;
      for (gsize i = block * BLOCK_LENGTH; i < end; i++)
        if (G_UNLIKELY (passes[self->entries[i].keyword]))
          g_ptr_array_add (selected, &self->entries[i]);
    }
  return selected;
}
