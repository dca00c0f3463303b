/* The commands of the checks:
 *   win.findings      switches the sidebar between the terminals and the list of findings
 *   win.fix (string)  fixes the one finding that fit_fix_make_target() has named
 *   win.fix-all       fixes those that the list shows */

#pragma once

#include "app/window/fit-window-commands.h"

G_BEGIN_DECLS

void fit_findings_add_commands (FitWindow *window);

G_END_DECLS
