/* How each kind of block is set on pages. */

#pragma once

#include "report/fit-page-flow.h"

G_BEGIN_DECLS

/* Sets all of the flow's content. Fails only if it is cancelled. */
gboolean fit_report_layout_run (FitPageFlow *flow, GError **error);
/* Stops early if the flow is cancelled. */
void fit_report_layout_add_table (FitPageFlow *flow, const FitReportBlock *block);

G_END_DECLS
