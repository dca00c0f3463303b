/* The command fix. */

#include "cli/fit-cli-invocation.h"

const FitCommand fit_cli_fix = { "fix", "", "" };
