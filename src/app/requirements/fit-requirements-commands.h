/* The commands that load and show an owner’s requirements. */

#pragma once

#include "app/window/fit-window-commands.h"

G_BEGIN_DECLS

void fit_requirements_add_commands (FitWindow *window);
/* For a window that has just taken a document: attaches the IDS that is remembered for it. */
void fit_requirements_restore (FitWindow *window);

G_END_DECLS
