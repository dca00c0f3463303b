/* Shows how a window's model stands against its requirements, and follows edits while it is open.
 */

#pragma once

#include "app/window/fit-window-commands.h"

G_BEGIN_DECLS

/* @refusal says why a file was not loaded, and may be NULL. */
void fit_requirements_dialog_present (FitWindow *window, const char *refusal);
void fit_requirements_dialog_close (FitWindow *window);

G_END_DECLS
