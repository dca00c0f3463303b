/* Divides a report's slices among pages. All breaks are chosen together, so that a page gives up
 * rows to the next, or is set a little tighter, rather than leave a few over. It knows only
 * heights.
 */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* How well a page may end at some place. */
typedef enum
{
  FIT_BREAK_CHAPTER,
  FIT_BREAK_FREE,
  FIT_BREAK_FAIR,     /* between rows or lines */
  FIT_BREAK_POOR,     /* it parts a room's rows at the first or last of them */
  FIT_BREAK_STRANDS,  /* it leaves a line or two of a table or paragraph by themselves */
  FIT_BREAK_UNWANTED, /* after a heading: only where no page holds what belongs together */
} FitBreak;

/* What no break divides: a line, a row or a picture. */
typedef struct
{
  float space; /* above it, unless it opens a page */
  float height;
  float give;     /* the share of both that it can lose on a tight page */
  float repeated; /* the height of the headings that a page repeats if it opens with this */
  FitBreak before;
  gboolean is_in_sheet; /* a break before it divides a data sheet */
} FitSlice;

typedef struct
{
  guint first;     /* slice */
  float tightness; /* how much of their give its slices lose, from 0 to 1 */
} FitPageBreak;

/* Of FitPageBreak, one for each page of @height. Takes time in proportion to @n_slices. */
GArray *fit_page_breaks_choose (const FitSlice *slices, guint n_slices, double height);

G_END_DECLS
