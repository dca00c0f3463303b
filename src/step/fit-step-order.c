#include "step/fit-step-order.h"

#include <stdlib.h>
#include <string.h>

#define RADIX_BITS 8
#define RADIX (1 << RADIX_BITS)
#define SHORT_RANGE 48
#define FIRST_REACH 4
/* With more than so many, and one for so many other entries, it is as quick to sort them all. */
#define FEW_STRAYS 4096
#define ENTRIES_PER_STRAY 8

static int
compare_offsets (const void *a, const void *b)
{
  const FitStepEntry *first = a;
  const FitStepEntry *second = b;

  return (first->offset > second->offset) - (first->offset < second->offset);
}

static void
sort_by_insertion (FitStepEntry *entries, gsize n_entries)
{
  for (gsize i = 1; i < n_entries; i++)
    {
      FitStepEntry entry = entries[i];
      gsize at = i;

      for (; at > 0 && entry.id < entries[at - 1].id; at--)
        entries[at] = entries[at - 1];
      entries[at] = entry;
    }
}

/* Groups the entries by (id - @lowest) >> @shift, and gives where each group ends. */
static void
distribute (FitStepEntry *entries, gsize n_entries, guint64 lowest, guint shift, gsize ends[RADIX])
{
  gsize next[RADIX];
  gsize total = 0;

  for (gsize i = 0; i < n_entries; i++)
    ends[(entries[i].id - lowest) >> shift]++;
  for (guint group = 0; group < RADIX; group++)
    {
      next[group] = total;
      total += ends[group];
      ends[group] = total;
    }

  /* Each swap puts one entry in its group. Leaving the other to the next round lets the processor
   * do several at once. */
  while (total > 0)
    for (guint group = 0; group < RADIX; group++)
      for (gsize i = next[group]; i < ends[group]; i++, total--)
        {
          FitStepEntry entry = entries[i];
          FitStepEntry *home = &entries[next[(entry.id - lowest) >> shift]++];

          entries[i] = *home;
          *home = entry;
        }
}

/* A radix sort in place, since qsort() is several times slower and takes a second array. */
void
fit_step_order_sort_by_id (FitStepEntry *entries, gsize n_entries)
{
  gsize ends[RADIX];
  guint64 lowest = G_MAXUINT64;
  guint64 highest = 0;
  gboolean is_sorted = TRUE;

  if (n_entries <= SHORT_RANGE)
    {
      sort_by_insertion (entries, n_entries);
      return;
    }
  for (gsize i = 0; i < n_entries; i++)
    {
      is_sorted &= entries[i].id >= highest;
      lowest = MIN (lowest, entries[i].id);
      highest = MAX (highest, entries[i].id);
    }
  if (is_sorted)
    return;

  memset (ends, 0, sizeof ends);
  distribute (entries, n_entries, lowest,
              g_bit_storage ((highest - lowest) | (RADIX - 1)) - RADIX_BITS, ends);
  for (gsize group = 0, start = 0; group < RADIX; start = ends[group++])
    fit_step_order_sort_by_id (entries + start, ends[group] - start);
}

void
fit_step_order_sort (FitStepEntry *entries, gsize n_entries)
{
  fit_step_order_sort_by_id (entries, n_entries);
  for (gsize start = 0, end = 1; start < n_entries; start = end++)
    {
      while (end < n_entries && entries[end].id == entries[start].id)
        end++;
      if (end - start > 1)
        qsort (entries + start, end - start, sizeof *entries, compare_offsets);
    }
}

FitStepOrder
fit_step_order_begin (FitStepIndex *index)
{
  return (FitStepOrder){ index, g_array_new (FALSE, FALSE, sizeof (FitStepEntry)) };
}

void
fit_step_order_clear (FitStepOrder *self)
{
  g_clear_pointer (&self->strays, g_array_unref);
}

gsize
fit_step_order_count_strays (const FitStepOrder *self)
{
  return self->strays != NULL ? self->strays->len : 0;
}

gboolean
fit_step_order_is_unbroken (const FitStepOrder *self)
{
  return self->strays != NULL && self->strays->len == 0;
}

static void
give_up (FitStepOrder *self)
{
  FitStepIndex *index = self->index;

  memcpy (index->entries + index->n_entries, self->strays->data,
          self->strays->len * sizeof (FitStepEntry));
  index->n_entries += self->strays->len;
  fit_step_order_clear (self);
}

/* Either @entry is astray, or the last few are. The more have been set aside in a row, the further
 * back it looks for those. */
void
fit_step_order_add (FitStepOrder *self, FitStepEntry entry)
{
  FitStepIndex *index = self->index;
  gsize n_kept = index->n_entries;
  gsize reach;

  if (self->strays == NULL || n_kept == 0 || index->entries[n_kept - 1].id <= entry.id)
    {
      index->entries[index->n_entries++] = entry;
      return;
    }
  self->n_in_a_row = self->n_entries_then == n_kept ? self->n_in_a_row + 1 : 0;
  reach = FIRST_REACH + self->n_in_a_row;
  if (n_kept > reach && index->entries[n_kept - reach - 1].id > entry.id)
    {
      g_array_append_val (self->strays, entry);
      self->n_entries_then = n_kept;
    }
  else
    {
      while (n_kept > 0 && index->entries[n_kept - 1].id > entry.id)
        n_kept--;
      g_array_append_vals (self->strays, index->entries + n_kept, index->n_entries - n_kept);
      index->entries[n_kept] = entry;
      index->n_entries = n_kept + 1;
      self->n_entries_then = 0;
    }
  if (self->strays->len > FEW_STRAYS + index->n_entries / ENTRIES_PER_STRAY)
    give_up (self);
}

static inline gboolean
is_after (const FitStepEntry *a, const FitStepEntry *b)
{
  return a->id != b->id ? a->id > b->id : a->offset > b->offset;
}

static void
merge (FitStepIndex *index, const FitStepEntry *strays, gsize n_strays)
{
  FitStepEntry *entries = index->entries;
  gsize n_left = index->n_entries;

  index->n_entries += n_strays;
  for (; n_strays > 0; n_strays--)
    {
      FitStepEntry stray = strays[n_strays - 1];

      for (; n_left > 0 && is_after (&entries[n_left - 1], &stray); n_left--)
        entries[n_left + n_strays - 1] = entries[n_left - 1];
      entries[n_left + n_strays - 1] = stray;
    }
}

void
fit_step_order_finish (FitStepOrder *self)
{
  if (self->strays == NULL)
    {
      fit_step_order_sort (self->index->entries, self->index->n_entries);
      return;
    }
  fit_step_order_sort ((FitStepEntry *) self->strays->data, self->strays->len);
  merge (self->index, (FitStepEntry *) self->strays->data, self->strays->len);
}
