/* What is one click away from a field: its help, its names in the standard, Clear and Revert. The
 * buttons activate the row's actions. */

#pragma once

#include <gtk/gtk.h>

#include "model/fit-field.h"

G_BEGIN_DECLS

void fit_field_popover_attach (GtkMenuButton *button, const FitField *field);

G_END_DECLS
