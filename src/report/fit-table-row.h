/* One row of a report's table, broken into lines and ready to be put into a slice. */

#pragma once

#include "report/fit-page-flow.h"

G_BEGIN_DECLS

typedef struct FitTableRow FitTableRow;

/* The width of each column of the table @block, which make @width together. */
double *fit_table_row_share_width (FitPageFlow *flow, const FitReportBlock *block, double width);
/* Row 0 has the headings. */
FitTableRow *fit_table_row_new (FitPageFlow *flow, const FitReportBlock *block, guint index,
                                const double *widths);
/* Takes NULL. */
void fit_table_row_free (FitTableRow *self);

double fit_table_row_get_height (const FitTableRow *self);
/* Gives its height. */
double fit_table_row_put (const FitTableRow *self, FitPageFlow *flow, double x, double y);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitTableRow, fit_table_row_free)

G_END_DECLS
