/* Fills a flow box with a plan's legend. Each entry is a button for the action "plan.select-entry".
 */

#pragma once

#include <gtk/gtk.h>

#include "geometry/drawing/fit-legend.h"

G_BEGIN_DECLS

/* @legend may be NULL. The buttons that are there already stay, and so keep the focus. */
void fit_legend_view_show (GtkFlowBox *box, const FitLegend *legend);

G_END_DECLS
