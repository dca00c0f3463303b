/* The commands that load and manage an owner's own fields. */

#pragma once

#include <gtk/gtk.h>

#include "app/interfaces/fit-command-entry.h"

G_BEGIN_DECLS

/* Each reports in the Own Fields dialog if that is open, or if there is more than a line to say. */
void fit_definitions_commands_choose_file (FitSession *session);
void fit_definitions_commands_load_from_model (FitSession *session);
/* Rebuilds every window, and tells @message unless it is NULL. */
void fit_definitions_commands_announce_change (FitSession *session, const char *message);

G_END_DECLS
