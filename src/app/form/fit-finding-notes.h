/* The errors and warnings on a field or a terminal, each with its fix where there is one. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-subject.h"

G_BEGIN_DECLS

/* Fills @box, and hides it if there are none. A NULL @key stands for the terminal as a whole. */
void fit_finding_notes_update (GtkBox *box, FitSubject *subject, const char *key);

G_END_DECLS
