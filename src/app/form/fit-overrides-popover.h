/* Lists the installed terminals that override a field of a type, with their rooms and values. Each
 * leads to its terminal. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-subject.h"

G_BEGIN_DECLS

void fit_overrides_popover_attach (GtkMenuButton *button, FitSubject *subject, const char *key);

G_END_DECLS
