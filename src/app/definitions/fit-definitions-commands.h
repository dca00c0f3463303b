/* The commands that load and manage an owner's own fields. */

#pragma once

#include "app/window/fit-window-commands.h"

G_BEGIN_DECLS

void fit_definitions_add_commands (FitWindow *window);

G_END_DECLS
