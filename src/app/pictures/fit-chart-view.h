/* The curve of a table, beside its rows. */

#pragma once

#include <gtk/gtk.h>

#include "geometry/drawing/fit-chart.h"

G_BEGIN_DECLS

#define FIT_TYPE_CHART_VIEW (fit_chart_view_get_type ())
G_DECLARE_FINAL_TYPE (FitChartView, fit_chart_view, FIT, CHART_VIEW, GtkWidget)

/* @label is that of its field. */
FitChartView *fit_chart_view_new (const char *label);
/* Takes @chart. NULL hides it. */
void fit_chart_view_show (FitChartView *self, FitChart *chart);

G_END_DECLS
