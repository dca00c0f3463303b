/* The commands that load and manage an owner's own fields. */

#pragma once

#include "app/window/fit-window-commands.h"

G_BEGIN_DECLS

void fit_definitions_add_commands (FitWindow *window);

/* Each reports in the Own Fields dialog if that is open, or if there is more than a line to say. */
void fit_definitions_choose_file (GtkWindow *dialog);
void fit_definitions_load_from_model (FitWindow *window);
/* Rebuilds every window, and then shows @message, unless it is NULL, in this one. */
void fit_definitions_announce_change (FitWindow *window, const char *message);

G_END_DECLS
