/* Makes an XLSX workbook of exported sheets. */

#pragma once

#include "tables/fit-export-sheet.h"

G_BEGIN_DECLS

/* @sheets are FitExportSheet, at least one. */
GBytes *fit_xlsx_write (const GPtrArray *sheets, FitUnitSystem units, GError **error);

G_END_DECLS
