/* The commands that carry edits over to another export of a model. */

#pragma once

#include "app/window/fit-window-commands.h"

G_BEGIN_DECLS

void fit_carry_add_commands (FitWindow *window);

G_END_DECLS
