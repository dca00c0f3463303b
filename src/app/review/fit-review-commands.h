/* The commands that comment, judge, and open and save reviews. */

#pragma once

#include "app/window/fit-window-commands.h"

G_BEGIN_DECLS

void fit_review_add_commands (FitWindow *window);

G_END_DECLS
