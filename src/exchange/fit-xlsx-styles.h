/* What the numbers of an XLSX workbook mean: dates and percentages are numbers with a style. */

#pragma once

#include "base/fit-xml.h"
#include "exchange/fit-sheet.h"

G_BEGIN_DECLS

typedef struct
{
  gboolean is_date;
  gboolean is_time;
  gboolean is_percentage;
  guint n_digits; /* "000" shows 7 as 007 */
} FitNumberStyle;

/* Of FitNumberStyle, by a cell's style index. @style_sheet may be NULL. */
GArray *fit_xlsx_read_styles (xmlNode *style_sheet);
/* The text of such a cell, and its kind. */
char *fit_number_style_format (const FitNumberStyle *self, double number, gboolean counts_from_1904,
                               FitCellKind *kind);

G_END_DECLS
