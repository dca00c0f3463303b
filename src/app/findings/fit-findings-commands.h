/* The commands that fix findings. */

#pragma once

#include "app/window/fit-window-commands.h"

G_BEGIN_DECLS

void fit_findings_add_commands (FitWindow *window);

G_END_DECLS
