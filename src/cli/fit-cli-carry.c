#include "cli/fit-cli-invocation.h"

FitExit
fit_cli_diff (const FitInvocation *call, GError **error)
{
  g_assert_not_reached ();
}

FitExit
fit_cli_apply (const FitInvocation *call, GError **error)
{
  g_assert_not_reached ();
}

FitExit
fit_cli_changes (const FitInvocation *call, GError **error)
{
  g_assert_not_reached ();
}
