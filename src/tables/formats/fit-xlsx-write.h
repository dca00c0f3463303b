/* Makes an XLSX workbook of sheets. */

#pragma once

#include "tables/sheet/fit-output-sheet.h"

G_BEGIN_DECLS

/* @sheets are FitOutputSheet, at least one. */
GBytes *fit_xlsx_write (const GPtrArray *sheets, GError **error);

G_END_DECLS
