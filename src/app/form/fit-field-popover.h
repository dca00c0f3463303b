/* What opens from a field's ⋮: its help, and beneath that all that can be done with it now. The
 * items activate the actions of the row and of the form. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-subject.h"

G_BEGIN_DECLS

/* It offers the side buttons of @row, which @button is in, and gives the focus back to where it was
 * in @row when it closes. */
void fit_field_popover_attach (GtkMenuButton *button, GtkWidget *row, FitSubject *subject,
                               const FitField *field);

G_END_DECLS
