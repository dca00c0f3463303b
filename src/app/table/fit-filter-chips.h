/* The conditions of the table's query, each as a chip that changes or removes it. It is hidden
 * while there are none. */

#pragma once

#include <gtk/gtk.h>

#include "model/views/fit-current-view.h"

G_BEGIN_DECLS

#define FIT_TYPE_FILTER_CHIPS (fit_filter_chips_get_type ())
G_DECLARE_FINAL_TYPE (FitFilterChips, fit_filter_chips, FIT, FILTER_CHIPS, GtkWidget)

/* @heir gets the keyboard from the last chip that goes. */
GtkWidget *fit_filter_chips_new (FitCurrentView *view, GtkWidget *heir);

G_END_DECLS
