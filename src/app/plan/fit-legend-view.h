/* Fills a flow box with a plan's legend. Each entry is a button for the action "plan.select-entry".
 */

#pragma once

#include <adwaita.h>

#include "geometry/drawing/fit-legend.h"

G_BEGIN_DECLS

/* @legend may be NULL. The buttons that are there already stay, and so keep the focus. */
void fit_legend_view_show (GtkFlowBox *box, const FitLegend *legend);
/* @frame holds a scrolled window with the box. It gets as high as that, up to a few lines. */
void fit_legend_view_limit_height (AdwBin *frame);

G_END_DECLS
