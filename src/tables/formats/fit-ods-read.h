/* Reads the cells of an OpenDocument spreadsheet, for fit_workbook_read(). */

#pragma once

#include "tables/formats/fit-package.h"
#include "tables/sheet/fit-sheet.h"

G_BEGIN_DECLS

/* A few bytes can repeat a filled cell over a whole sheet. A workbook may repeat this many cells,
 * and FIT_REPEATS_PER_CELL more for each that it writes out. */
#define FIT_MAX_REPEATED_CELLS 4000000
#define FIT_REPEATS_PER_CELL 10

/* Whether it is any sort of OpenDocument file. */
gboolean fit_ods_read_suits (const FitPackage *package);
GPtrArray *fit_ods_read (const FitPackage *package, FitRowTest is_headings,
                         GCancellable *cancellable, GError **error);

G_END_DECLS
