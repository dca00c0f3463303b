/* Reads the cells of an XLSX workbook. No formula is calculated: its saved result counts. */

#pragma once

#include <gio/gio.h>

#include "tables/sheet/fit-sheet.h"

G_BEGIN_DECLS

/* Of FitSheet. @archive is a zip; one that is no workbook is refused as what it is. */
GPtrArray *fit_xlsx_read (GBytes *archive, GCancellable *cancellable, GError **error);

G_END_DECLS
