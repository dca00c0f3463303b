/* Reads the cells of a workbook, which is XLSX or ODS by what it holds. No formula is calculated:
 * its saved result counts. */

#pragma once

#include <gio/gio.h>

#include "tables/sheet/fit-sheet.h"

G_BEGIN_DECLS

/* Of FitSheet. @archive is a zip; one that is no workbook is refused as what it is. A sheet is read
 * no further than FIT_MAX_TITLE_ROWS unless @is_headings is NULL or holds for one of those. */
GPtrArray *fit_workbook_read (GBytes *archive, FitRowTest is_headings, GCancellable *cancellable,
                              GError **error);

G_END_DECLS
