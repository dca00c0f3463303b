/* What the command export does with --cobie. */

#pragma once

#include "cli/fit-invocation.h"

G_BEGIN_DECLS

extern const FitOwnOption fit_cli_cobie_options[];

/* Whether the call has any of those. */
gboolean fit_cli_cobie_is_asked_for (const FitInvocation *call);
FitExit fit_cli_cobie_export (const FitInvocation *call, GError **error);

G_END_DECLS
