#include "cli/fit-cli-invocation.h"

FitExit
fit_cli_export (const FitInvocation *call, GError **error)
{
  g_assert_not_reached ();
}

FitExit
fit_cli_import (const FitInvocation *call, GError **error)
{
  g_assert_not_reached ();
}
