/* The commands that go through the terminals, comment, judge, compare and revert. */

#pragma once

#include "app/window/fit-window-commands.h"

G_BEGIN_DECLS

void fit_review_add_commands (FitWindow *window);
/* The argument of "win.revert-change": the terminal's key, a space, and the field's. */
char *fit_review_name_change (const FitChange *change);

G_END_DECLS
