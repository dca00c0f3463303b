/* Tries a change set on a copy of the window's model, shows what came of it, and then makes the
 * changes, with the user's choices, as one step. */

#pragma once

#include "app/window/fit-window-commands.h"

G_BEGIN_DECLS

/* @path is a change set's, which each entry of the ledger is. */
void fit_carry_preview (FitWindow *window, const char *path);

G_END_DECLS
