#include "step/fit-step-order.h"

#include <stdlib.h>
#include <string.h>

#define RADIX_BITS 8
#define RADIX (1 << RADIX_BITS)
#define SHORT_RANGE 48
/* With more than one stray in so many entries, it is as quick to sort them all. */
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

static void
sort_whole (FitStepEntry *entries, gsize n_entries)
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

static inline gboolean
is_after (const FitStepEntry *a, const FitStepEntry *b)
{
  return a->id != b->id ? a->id > b->id : a->offset > b->offset;
}

/* Into the @n_kept sorted entries, which have room for the strays after them. */
static void
merge (FitStepEntry *entries, gsize n_kept, const FitStepEntry *strays, gsize n_strays)
{
  for (; n_strays > 0; n_strays--)
    {
      FitStepEntry stray = strays[n_strays - 1];

      for (; n_kept > 0 && is_after (&entries[n_kept - 1], &stray); n_kept--)
        entries[n_kept + n_strays - 1] = entries[n_kept - 1];
      entries[n_kept + n_strays - 1] = stray;
    }
}

/* Of two neighbours in the wrong order, at least one is astray, so both are set aside. */
void
fit_step_order_sort (FitStepEntry *entries, gsize n_entries)
{
  g_autoptr (GArray) strays = g_array_new (FALSE, FALSE, sizeof (FitStepEntry));
  gsize n_kept = 0;

  for (gsize i = 0; i < n_entries; i++)
    if (n_kept == 0 || entries[n_kept - 1].id <= entries[i].id)
      entries[n_kept++] = entries[i];
    else
      {
        g_array_append_vals (strays, &entries[--n_kept], 1);
        g_array_append_vals (strays, &entries[i], 1);
        if (strays->len > n_entries / ENTRIES_PER_STRAY)
          {
            memcpy (entries + n_kept, strays->data, strays->len * sizeof *entries);
            sort_whole (entries, n_entries);
            return;
          }
      }
  sort_whole ((FitStepEntry *) strays->data, strays->len);
  merge (entries, n_kept, (FitStepEntry *) strays->data, strays->len);
}
