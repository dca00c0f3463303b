/* What is one click away from a field: its help, its names in the standard, Clear and Revert, and
 * giving its value to the type. The buttons activate the actions of the row and of the form. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-subject.h"

G_BEGIN_DECLS

void fit_field_popover_attach (GtkMenuButton *button, FitSubject *subject, const FitField *field);

G_END_DECLS
