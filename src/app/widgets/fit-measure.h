/* The least that a widget insists on, which is 0 for NULL. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

int fit_measure_least_width (gpointer widget);
int fit_measure_least_height (gpointer widget, int width);

G_END_DECLS
