/* Imports any cells, written as test-sheets.h has it, as a COBie workbook into the example. */

#include "../support/test-sheets.h"
#include "fuzz-import.h"
#include "fuzz-target.h"
#include "tables/cobie/fit-cobie-table.h"
#include "tables/incoming/fit-table-file.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_utf8_make_valid (size > 0 ? (const char *) data : "", (gssize) size);
  g_autoptr (GPtrArray) sheets = make_sheets (text);
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (GBytes) before = NULL;
  g_autoptr (FitImport) import = NULL;

  make_warnings_fatal ();
  if (!fit_cobie_table_recognise (sheets))
    return 0;
  document = fit_document_new_example ();
  before = fit_document_to_bytes (document, NULL);
  import = fit_table_file_import (&(FitTableFile){ .sort = FIT_TABLE_COBIE, .sheets = sheets },
                                  document, FIT_UNITS_METRIC, NULL, NULL);
  g_assert_nonnull (import);
  check_result (document, before);
  return 0;
}
