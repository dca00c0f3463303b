/* The commands that export and import tables. */

#pragma once

#include "app/window/fit-window-commands.h"

G_BEGIN_DECLS

void fit_exchange_add_commands (FitWindow *window);

G_END_DECLS
