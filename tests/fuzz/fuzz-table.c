/* Imports any bytes as a table into the example. Whatever it takes from them must leave a model
 * that opens again, and that undoing turns back into the example. */

#include <sys/mman.h>
#include <unistd.h>

#include "fuzz-import.h"
#include "fuzz-target.h"
#include "tables/incoming/fit-table-file.h"
#include "tables/mapping/fit-mapping-options.h"

/* As the window guesses it, or as --key makes of its first column. */
static FitImport *
import_foreign (const FitTableFile *file, FitDocument *document, gboolean has_options,
                GError **error)
{
  g_autoptr (FitMapper) mapper = fit_mapper_new (document, NULL, NULL);
  g_autoptr (FitMapping) mapping =
      has_options ? fit_mapping_options_read (&(FitMappingOptions){ .key = "A" }, mapper, document,
                                              file->sheets, error)
                  : fit_mapper_guess (mapper, file->sheets, error);

  if (mapping == NULL)
    return NULL;
  for (guint i = 0; i < mapping->columns->len; i++)
    g_free (fit_mapping_dup_samples (mapping, mapping->columns->pdata[i]));
  return fit_table_file_import_mapped (file, mapping, document, FIT_UNITS_METRIC, NULL, error);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (FitDocument) document = fit_document_new_example ();
  g_autoptr (GBytes) before = fit_document_to_bytes (document, NULL);
  g_autoptr (FitTableFile) file = NULL;
  g_autoptr (FitImport) import = NULL;
  g_autoptr (GError) error = NULL;
  int fd = memfd_create ("table", 0);
  g_autofree char *path = g_strdup_printf ("/proc/self/fd/%d", fd);

  make_warnings_fatal ();
  g_assert_cmpint (write (fd, data, size), ==, size);
  file = fit_table_file_read (path, FIT_READ_FOREIGN, NULL, &error);
  if (file != NULL && file->sort == FIT_TABLE_FOREIGN)
    import = import_foreign (file, document, size % 2, &error);
  else if (file != NULL)
    import = fit_table_file_import (file, document, FIT_UNITS_METRIC, NULL, &error);
  close (fd);
  if (import == NULL)
    check_refusal (error);
  check_result (document, before);
  return 0;
}
