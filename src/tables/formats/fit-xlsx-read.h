/* Reads the cells of an XLSX workbook, for fit_workbook_read(). */

#pragma once

#include "tables/formats/fit-package.h"
#include "tables/sheet/fit-sheet.h"

G_BEGIN_DECLS

GPtrArray *fit_xlsx_read (const FitPackage *package, FitRowTest is_headings,
                          GCancellable *cancellable, GError **error);

G_END_DECLS
