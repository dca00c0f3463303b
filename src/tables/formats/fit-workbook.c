#include "tables/formats/fit-workbook.h"

#include "tables/formats/fit-ods-read.h"
#include "tables/formats/fit-xlsx-read.h"

GPtrArray *
fit_workbook_read (GBytes *archive, FitRowTest is_headings, GCancellable *cancellable,
                   GError **error)
{
  g_autoptr (FitPackage) package = fit_package_new (archive, cancellable, error);

  if (package == NULL)
    return NULL;
  if (fit_ods_read_suits (package))
    return fit_ods_read (package, is_headings, cancellable, error);
  return fit_xlsx_read (package, is_headings, cancellable, error);
}
