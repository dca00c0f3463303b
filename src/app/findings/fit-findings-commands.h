/* The commands of the checks:
 *   win.findings      switches the sidebar between the terminals and the list of findings
 *   win.fix (string)  fixes the one finding that fit_fix_make_target() has named
 *   win.fix-all       fixes those that the list shows */

#pragma once

#include "app/interfaces/fit-command-entry.h"

G_BEGIN_DECLS

extern const FitCommandEntry fit_findings_commands[];

G_END_DECLS
