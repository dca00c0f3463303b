/* The commands that carry edits over to another export of a model. */

#pragma once

#include "app/window/fit-window-commands.h"

G_BEGIN_DECLS

void fit_carry_add_commands (FitWindow *window);
/* Whether a freshly opened document is another export of a model whose edits it lacks. The work was
 * done while it was opened. */
gboolean fit_carry_has_changes_for (FitDocument *document);

G_END_DECLS
