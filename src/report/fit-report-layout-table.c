/* Tables on pages. Each page repeats the headings and the group that it continues, and so does each
 * column of a data sheet. */

#include "report/fit-report-layout.h"

#include "report/fit-table-row.h"

#define SPACE_BELOW 7.0
/* Taller groups are not repeated. */
#define MAX_REPEATED_GROUP 45.0
/* Fewer rows of a table are not left on a page by themselves. */
#define LEAST_ROWS 3

/* A sheet is set in bands of two columns, as tall as it takes to hold it in the fewest. */
#define COLUMN_GAP 14.0
#define MAX_COLUMN_HEIGHT 260.0
#define MAX_ROW_IN_COLUMN 100.0
#define LEAST_ROWS_IN_COLUMNS 6

static guint
count_rows (const FitReportBlock *block)
{
  return block->texts->len / block->n_columns;
}

static gboolean
is_group (const FitReportBlock *block, guint row)
{
  return row < count_rows (block) &&
         fit_report_block_get_text (block, row * block->n_columns)->is_group;
}

/* Of a break before @row, with so many rows of cells @above it and from it on. */
static FitBreak
judge_break (const FitReportBlock *block, guint row, guint above, guint below)
{
  if (row == 1)
    return FIT_BREAK_FREE;
  /* Signatures belong on one page, with what they say. */
  if (block->style == FIT_TABLE_BLANKS || is_group (block, row - 1))
    return FIT_BREAK_UNWANTED;
  if (above < LEAST_ROWS || below < LEAST_ROWS)
    return FIT_BREAK_STRANDS;
  if (is_group (block, row))
    return FIT_BREAK_FREE;
  return is_group (block, row - 2) || is_group (block, row + 1) ? FIT_BREAK_POOR : FIT_BREAK_FAIR;
}

static guint
add_row (FitPageFlow *flow, const FitTableRow *row, FitBreak before)
{
  return fit_page_flow_cut (flow, fit_table_row_put (row, flow, 0, 0), before);
}

static void
add_rows (FitPageFlow *flow, const FitReportBlock *block)
{
  g_autofree double *widths = fit_table_row_share_width (flow, block, flow->width);
  guint above = 0, below = 0;

  for (guint i = 1; i < count_rows (block); i++)
    below += !is_group (block, i);
  if (fit_report_block_has_headings (block))
    {
      g_autoptr (FitTableRow) head = fit_table_row_new (flow, block, 0, widths);

      flow->repeats[0] = add_row (flow, head, FIT_BREAK_FREE);
      flow->is_held = TRUE;
    }
  for (guint i = 1; i < count_rows (block) && !g_cancellable_is_cancelled (flow->cancellable); i++)
    {
      g_autoptr (FitTableRow) row = fit_table_row_new (flow, block, i, widths);
      guint slice;

      if (is_group (block, i))
        flow->repeats[1] = 0;
      slice = add_row (flow, row, judge_break (block, i, above, below));
      if (is_group (block, i) && fit_table_row_get_height (row) <= MAX_REPEATED_GROUP)
        flow->repeats[1] = slice;
      above += !is_group (block, i);
      below -= !is_group (block, i);
    }
  flow->repeats[0] = flow->repeats[1] = 0;
}

typedef struct
{
  const FitReportBlock *block;
  GPtrArray *rows; /* FitTableRow; the first is NULL, as there are no headings */
  guint next;      /* the first that is in no column yet */
  guint group;     /* the last among those that are, or 0 */
} Sheet;

/* Takes rows for a column up to @most high, and at least one of cells. Puts them at @x, unless
 * @flow is NULL. Gives their height. */
static double
take_column (Sheet *sheet, double most, FitPageFlow *flow, double x)
{
  guint first = sheet->next;
  double y = 0;

  for (; sheet->next < sheet->rows->len; sheet->next++)
    {
      gboolean opens_group = is_group (sheet->block, sheet->next);
      guint group = opens_group ? sheet->next : sheet->group;
      guint cells = MIN (sheet->next + opens_group, sheet->rows->len - 1);
      const FitTableRow *rows[] = {
        opens_group || sheet->next == first ? sheet->rows->pdata[group] : NULL,
        cells != group ? sheet->rows->pdata[cells] : NULL,
      };
      double bottom = y;

      for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
        bottom += rows[i] != NULL ? fit_table_row_get_height (rows[i]) : 0;
      if (bottom > most && sheet->next > first)
        break;
      for (gsize i = 0; flow != NULL && i < G_N_ELEMENTS (rows); i++)
        y += rows[i] != NULL ? fit_table_row_put (rows[i], flow, x, y) : 0;
      y = bottom;
      sheet->group = group;
      sheet->next = cells;
    }
  return y;
}

static guint
count_bands (Sheet sheet, double height)
{
  guint n_columns = 0;

  for (; sheet.next < sheet.rows->len; n_columns++)
    take_column (&sheet, height, NULL, 0);
  return (n_columns + 1) / 2;
}

/* The least that needs no more bands than the greatest, so that the columns end level. */
static double
find_column_height (const Sheet *sheet)
{
  guint n_bands = count_bands (*sheet, MAX_COLUMN_HEIGHT);
  double enough = MAX_COLUMN_HEIGHT;

  for (guint step = 128; step > 0; step /= 2)
    if (count_bands (*sheet, enough - step) <= n_bands)
      enough -= step;
  return enough;
}

/* Does nothing, and says so, if a text is too long for half the width. */
static gboolean
add_columns (FitPageFlow *flow, const FitReportBlock *block)
{
  double width = (flow->width - COLUMN_GAP) / 2;
  g_autofree double *widths = fit_table_row_share_width (flow, block, width);
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_table_row_free);
  Sheet sheet = { block, rows, 1 };
  double height;

  g_ptr_array_add (rows, NULL);
  for (guint i = 1; i < count_rows (block); i++)
    {
      g_ptr_array_add (rows, fit_table_row_new (flow, block, i, widths));
      if (fit_table_row_get_height (rows->pdata[i]) > MAX_ROW_IN_COLUMN ||
          g_cancellable_is_cancelled (flow->cancellable))
        return FALSE;
    }
  height = find_column_height (&sheet);
  while (sheet.next < rows->len)
    {
      double left = take_column (&sheet, height, flow, 0);
      double right = take_column (&sheet, height, flow, width + COLUMN_GAP);

      fit_page_flow_cut (flow, MAX (left, right), FIT_BREAK_FREE);
      flow->space = sheet.next < rows->len ? SPACE_BELOW : 0;
    }
  return TRUE;
}

void
fit_report_layout_add_table (FitPageFlow *flow, const FitReportBlock *block)
{
  if (count_rows (block) < 2)
    return;
  if (block->style != FIT_TABLE_SHEET || count_rows (block) <= LEAST_ROWS_IN_COLUMNS ||
      !add_columns (flow, block))
    add_rows (flow, block);
  flow->space += SPACE_BELOW;
}
