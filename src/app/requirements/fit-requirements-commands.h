/* The commands that load and show an owner’s requirements. */

#pragma once

#include "app/window/fit-window-commands.h"

G_BEGIN_DECLS

void fit_requirements_add_commands (FitWindow *window);

G_END_DECLS
