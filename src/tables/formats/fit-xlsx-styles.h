/* What the values of an XLSX workbook mean and show: dates and percentages are numbers with a
 * format. */

#pragma once

#include "base/fit-xml.h"
#include "tables/sheet/fit-sheet.h"

G_BEGIN_DECLS

typedef struct FitStyles FitStyles;

/* @style_sheet may be NULL. */
FitStyles *fit_styles_new (xmlNode *style_sheet, gboolean counts_from_1904);
void fit_styles_free (FitStyles *self);

/* These add a cell that has the style @index, as fit_sheet_add_cell() does. */
void fit_styles_add_number (const FitStyles *self, guint64 index, double number, FitSheet *sheet,
                            guint column);
void fit_styles_add_text (const FitStyles *self, guint64 index, const char *text, FitSheet *sheet,
                          guint column);
/* @iso is such as "2026-03-31T12:30:00". */
void fit_styles_add_date (const FitStyles *self, guint64 index, const char *iso, FitSheet *sheet,
                          guint column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitStyles, fit_styles_free)

G_END_DECLS
