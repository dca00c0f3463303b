#include "tables/formats/fit-sheet-merging.h"

#include "base/fit-error.h"
#include "base/fit-i18n.h"

/* A range that reaches into the row at hand. */
typedef struct
{
  FitCellRange range;
  FitCell value; /* its text is NULL if the range is empty */
} Merge;

static int
compare_tops (gconstpointer a, gconstpointer b)
{
  return (int) ((const FitCellRange *) a)->first_row - (int) ((const FitCellRange *) b)->first_row;
}

static int
compare_lefts (gconstpointer a, gconstpointer b)
{
  return (int) ((const Merge *) a)->range.first_column -
         (int) ((const Merge *) b)->range.first_column;
}

/* Only the top left cell shows, though LibreOffice can keep what the others held. */
static Merge
begin_merge (const FitCellRange *range, guint id, const FitSheetRow *row)
{
  const FitCell *corner =
      row->number == range->first_row ? fit_sheet_row_find (row, range->first_column) : NULL;
  Merge merge = { *range, corner != NULL ? *corner : (FitCell){ 0 } };

  merge.value.merge = id;
  return merge;
}

static void
end_merges_above (GArray *merges, guint row_number)
{
  guint n_kept = 0;

  for (guint i = 0; i < merges->len; i++)
    if (g_array_index (merges, Merge, i).range.last_row >= row_number)
      g_array_index (merges, Merge, n_kept++) = g_array_index (merges, Merge, i);
  g_array_set_size (merges, n_kept);
}

static void
append_own (GArray *cells, const FitSheetRow *row, guint first, guint end)
{
  if (end > first)
    {
      FitSheetRow own = fit_sheet_row_slice (row, first, end - 1);

      g_array_append_vals (cells, own.cells, own.n_cells);
    }
}

static gboolean
merge_row (FitSheet *sheet, FitSheetRow *row, const GArray *merges, guint *n_merged, GError **error)
{
  g_autoptr (GArray) cells = g_array_new (FALSE, FALSE, sizeof (FitCell));
  guint column = 0;

  for (guint i = 0; i < merges->len; i++)
    {
      Merge merge = g_array_index (merges, Merge, i);

      if (merge.range.first_column < column)
        {
          g_autofree char *address =
              fit_sheet_format_address (sheet, row->number, merge.range.first_column);

          return fit_fail (error, FIT_ERROR_FORMAT,
                           /* Translators: %s is the address of a cell, such as C12. */
                           _ ("Merged cells overlap at %s. Unmerge them."), address);
        }
      append_own (cells, row, column, merge.range.first_column);
      for (column = merge.range.first_column; column <= merge.range.last_column; column++)
        {
          merge.value.column = column;
          g_array_append_vals (cells, &merge.value, merge.value.text != NULL);
          ++*n_merged;
        }
    }
  append_own (cells, row, column, FIT_MAX_SHEET_COLUMNS);
  if (*n_merged > FIT_MAX_MERGED_CELLS)
    return fit_fail (error, FIT_ERROR_LIMIT,
                     _ ("A sheet has more merged cells than the limit of %d. Unmerge them."),
                     FIT_MAX_MERGED_CELLS);
  return fit_sheet_replace_cells (sheet, row, cells, error);
}

/* Those whose only cells were hidden under an empty corner. */
static void
drop_emptied_rows (FitSheet *sheet)
{
  guint n_kept = 0;

  for (guint i = 0; i < sheet->rows->len; i++)
    {
      FitSheetRow row = *fit_sheet_get_row (sheet, i);

      *fit_sheet_get_row (sheet, i) = (FitSheetRow){ 0 };
      if (row.n_cells > 0)
        *fit_sheet_get_row (sheet, n_kept++) = row;
    }
  g_array_set_size (sheet->rows, n_kept);
}

gboolean
fit_sheet_merge_cells (FitSheet *sheet, GArray *ranges, GError **error)
{
  g_autoptr (GArray) merges = g_array_new (FALSE, FALSE, sizeof (Merge));
  const FitCellRange *sorted;
  guint n_begun = 0;
  guint n_merged = 0;

  if (ranges->len == 0)
    return TRUE;
  fit_sheet_sort_rows (sheet);
  g_array_sort (ranges, compare_tops);
  sorted = (const FitCellRange *) ranges->data;
  for (guint i = 0; i < sheet->rows->len; i++)
    {
      FitSheetRow *row = fit_sheet_get_row (sheet, i);

      for (; n_begun < ranges->len && sorted[n_begun].first_row <= row->number; n_begun++)
        {
          Merge merge = begin_merge (&sorted[n_begun], n_begun + 1, row);

          g_array_append_val (merges, merge);
        }
      end_merges_above (merges, row->number);
      g_array_sort (merges, compare_lefts);
      if (merges->len > 0 && !merge_row (sheet, row, merges, &n_merged, error))
        return FALSE;
    }
  drop_emptied_rows (sheet);
  return TRUE;
}
