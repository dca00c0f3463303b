/* The commands that write and print reports. */

#pragma once

#include "app/window/fit-window-commands.h"

G_BEGIN_DECLS

void fit_report_add_commands (FitWindow *window);

G_END_DECLS
