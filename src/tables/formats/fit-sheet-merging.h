/* Gives each cell of a merged range the value that the range shows. */

#pragma once

#include "tables/sheet/fit-sheet.h"

G_BEGIN_DECLS

/* In the filled rows of one sheet. */
#define FIT_MAX_MERGED_CELLS 4000000

typedef struct
{
  guint first_row; /* from 1 */
  guint last_row;
  guint first_column; /* from 0 */
  guint last_column;
} FitCellRange;

/* @ranges are FitCellRange, and get sorted, as do the sheet's rows. Rows with nothing of their own
 * stay out. Fails if ranges overlap, or are past the limit. */
gboolean fit_sheet_merge_cells (FitSheet *sheet, GArray *ranges, GError **error);

G_END_DECLS
