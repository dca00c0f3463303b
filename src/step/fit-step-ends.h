/* Finds the semicolons that end a stretch of simple records, a window at a time and without looking
 * at the records one by one. Private to the sweep. */

#pragma once

#include "step/fit-step-masks.h"

G_BEGIN_DECLS

/* Few windows hold more. A list of ends needs room for so many beyond its last. */
#define FIT_ENDS_AT_ONCE 3

/* The bits below the lowest one of @mask; all, if it has none. */
static inline guint64
fit_step_ends_before_first (guint64 mask)
{
  return ~mask & (mask - 1);
}

/* Writing a few places too many is quicker than a branch that cannot be foreseen. */
FIT_TEMPLATE guint16 *
fit_step_ends_list_bits (guint16 *places, guint64 mask, guint offset, const FitMasks *masks)
{
  guint16 *end = places + __builtin_popcountll (mask);

  do
    {
      FIT_UNROLLED
      for (guint i = 0; i < FIT_ENDS_AT_ONCE; i++, mask &= mask - 1)
        *places++ = offset + masks->find_lowest (mask);
    }
  while (G_UNLIKELY (mask != 0));
  return end;
}

/* Lists where the statements from @start on end, counted from there, and gives how many it found.
 * It stops before @length, and at anything that calls for a closer look: a comment, a second "=",
 * an apostrophe that may not close its string, or a string with a backslash or beyond ASCII. */
FIT_TEMPLATE gsize
fit_step_ends_list_simple (const char *start, guint16 length, guint16 *ends, const FitMasks *masks)
{
  guint16 *next = ends;
  guint64 in_string = 0; /* all bits or none */
  guint64 in_body = 0;   /* 1 between an "=" and its semicolon */

  for (guint offset = 0; offset + FIT_WINDOW < length; offset += FIT_WINDOW)
    {
      const char *at = start + offset;
      guint64 semicolons = masks->find (at, FIT_WINDOW, ';', ';', ';');
      guint64 equals = masks->find (at, FIT_WINDOW, '=', '=', '=');
      guint64 doubts = masks->find (at, FIT_WINDOW, '\'', '/', '/');
      guint64 bodies;

      if ((doubts | in_string) != 0)
        {
          guint64 quotes = masks->find (at, FIT_WINDOW, '\'', '\'', '\'');
          guint64 inside = masks->running_parity (quotes) ^ in_string;
          guint64 closes_well = masks->find (at + 1, FIT_WINDOW, ',', ')', '\'');

          semicolons &= ~inside;
          equals &= ~inside;
          doubts &= ~inside & ~(quotes & closes_well);
          doubts |= masks->find_odd (at, FIT_WINDOW) & inside;
          in_string = -(inside >> 63);
        }
      /* Subtracting sets the bits from each "=" up to its semicolon, except that of a second. */
      bodies = semicolons - equals - in_body;
      in_body = (bodies & ~semicolons) >> 63;
      doubts |= equals & ~bodies;
      if (G_UNLIKELY (doubts != 0))
        return fit_step_ends_list_bits (next, semicolons & fit_step_ends_before_first (doubts),
                                        offset, masks) -
               ends;
      next = fit_step_ends_list_bits (next, semicolons, offset, masks);
    }
  return next - ends;
}

G_END_DECLS
