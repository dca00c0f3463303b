/* The popover in which a filter is made or changed: first its column, and then its condition. */

#pragma once

#include <gtk/gtk.h>

#include "model/views/fit-current-view.h"

G_BEGIN_DECLS

/* Gives @button a new one. @key is the column, or NULL to ask for it. @former is the condition to
 * change, or NULL. */
void fit_filter_popover_attach (GtkMenuButton *button, FitCurrentView *view, const char *key,
                                const FitCondition *former);

G_END_DECLS
