/* The popover in which columns are shown, hidden and put in order. */

#pragma once

#include <gtk/gtk.h>

#include "model/views/fit-current-view.h"

G_BEGIN_DECLS

GtkWidget *fit_column_chooser_new (FitCurrentView *view);

G_END_DECLS
