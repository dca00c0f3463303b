#include "report/fit-page-breaks.h"

/* A page with less on it holds only leftovers. */
#define LEAST_FILL 0.36

/* Costs are on a scale where a page left blank takes 100, and one left half blank 25. */
#define COST_OF_BLANK 100.0
#define COST_OF_PAGE 30.0
#define COST_OF_DIVIDED_SHEET 16.0
#define COST_OF_TIGHTENING 3.0
#define COST_OF_FULL_TIGHTNESS 10.0
#define COST_OF_LEFTOVERS 1e3
#define COST_OF_OVERFLOW 1e7

static const double costs_of_breaks[] = {
  [FIT_BREAK_CHAPTER] = -4, [FIT_BREAK_FREE] = 0,     [FIT_BREAK_FAIR] = 2,
  [FIT_BREAK_POOR] = 5,     [FIT_BREAK_STRANDS] = 70, [FIT_BREAK_UNWANTED] = 1e5,
};

/* The cheapest way found to set all before a slice. */
typedef struct
{
  double cost;
  FitPageBreak last_page;
} Way;

static double
judge_break (const FitSlice *next)
{
  return costs_of_breaks[next->before] + (next->is_in_sheet ? COST_OF_DIVIDED_SHEET : 0);
}

/* @fill counts the repeated headings, and @own_fill does not. */
static double
judge_page (double fill, double own_fill, double tightness, gboolean is_last)
{
  double cost = COST_OF_PAGE;

  if (tightness > 0)
    return cost + COST_OF_TIGHTENING + COST_OF_FULL_TIGHTNESS * tightness * tightness;
  if (own_fill < LEAST_FILL)
    cost += COST_OF_LEFTOVERS * (2 - own_fill / LEAST_FILL);
  return is_last ? cost : cost + COST_OF_BLANK * (1 - fill) * (1 - fill);
}

static void
try_pages_from (const FitSlice *slices, guint n_slices, double height, guint first, Way *ways)
{
  double repeated = slices[first].repeated;
  double taken = repeated;
  double give = 0;

  for (guint end = first + 1; end <= n_slices; end++)
    {
      const FitSlice *last = &slices[end - 1];
      double step = last->height + (end - 1 > first ? last->space : 0);
      double cost = ways[first].cost + (end < n_slices ? judge_break (&slices[end]) : 0);
      double tightness = 0;

      taken += step;
      give += step * last->give;
      if (taken - give > height && end - 1 > first)
        return;
      if (taken - give > height)
        cost += COST_OF_OVERFLOW;
      else if (taken > height)
        tightness = (taken - height) / give;
      cost += judge_page (taken / height, (taken - repeated) / height, tightness, end == n_slices);
      if (cost <= ways[end].cost)
        ways[end] = (Way){ cost, { first, (float) tightness } };
    }
}

GArray *
fit_page_breaks_choose (const FitSlice *slices, guint n_slices, double height)
{
  g_autofree Way *ways = g_new0 (Way, n_slices + 1);
  GArray *pages = g_array_new (FALSE, TRUE, sizeof (FitPageBreak));
  guint n_pages = 0;

  for (guint i = 1; i <= n_slices; i++)
    ways[i].cost = G_MAXDOUBLE;
  for (guint first = 0; first < n_slices; first++)
    try_pages_from (slices, n_slices, height, first, ways);
  for (guint end = n_slices; end > 0; end = ways[end].last_page.first)
    n_pages++;
  g_array_set_size (pages, MAX (n_pages, 1));
  for (guint end = n_slices; end > 0; end = ways[end].last_page.first)
    g_array_index (pages, FitPageBreak, --n_pages) = ways[end].last_page;
  return pages;
}
