/* Reads the cells of an XLSX workbook. No formula is calculated: its saved result counts. */

#pragma once

#include <gio/gio.h>

#include "tables/sheet/fit-sheet.h"

G_BEGIN_DECLS

/* Of FitSheet. @archive is a zip; one that is no workbook is refused as what it is. Unless
 * it is to be read @whole, a sheet without GlobalIds is cut after its first rows. */
GPtrArray *fit_xlsx_read (GBytes *archive, gboolean whole, GCancellable *cancellable,
                          GError **error);

G_END_DECLS
