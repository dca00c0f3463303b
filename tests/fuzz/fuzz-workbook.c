/* Reads any bytes as an XLSX or ODS workbook, whose cells must be as a FitSheet promises. */

#include "fuzz-archive.h"
#include "fuzz-target.h"
#include "tables/formats/fit-workbook.h"
#include "tables/sheet/fit-column-keys.h"

static void
check_row (const FitSheetRow *row)
{
  g_assert_cmpuint (row->n_cells, >, 0);
  g_assert_cmpuint (row->number, <=, FIT_MAX_SHEET_ROWS);
  for (const FitCell *cell = row->cells; cell < row->cells + row->n_cells; cell++)
    {
      g_assert_cmpuint (cell->column, <, FIT_MAX_SHEET_COLUMNS);
      g_assert_true (cell == row->cells || cell[-1].column < cell->column);
      g_assert_true (*cell->text != '\0' && g_utf8_validate (cell->text, -1, NULL));
      g_assert_true (*cell->shown != '\0' && g_utf8_validate (cell->shown, -1, NULL));
    }
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) archive = make_archive (data, size);
  g_autoptr (GPtrArray) sheets = NULL;
  g_autoptr (GError) error = NULL;

  make_warnings_fatal ();
  sheets = fit_workbook_read (archive, fit_column_keys_have_id, NULL, &error);
  if (sheets == NULL)
    check_refusal (error);
  for (guint s = 0; sheets != NULL && s < sheets->len; s++)
    for (guint r = 0; r < ((FitSheet *) sheets->pdata[s])->rows->len; r++)
      check_row (fit_sheet_get_row (sheets->pdata[s], r));
  return 0;
}
