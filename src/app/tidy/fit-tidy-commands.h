/* The commands that put an untidy model in order. */

#pragma once

#include "app/window/fit-window-commands.h"

G_BEGIN_DECLS

void fit_tidy_add_commands (FitWindow *window);

G_END_DECLS
