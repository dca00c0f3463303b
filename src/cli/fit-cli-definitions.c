#include "cli/fit-cli-invocation.h"

FitExit
fit_cli_definitions (const FitInvocation *call, GError **error)
{
  g_assert_not_reached ();
}
