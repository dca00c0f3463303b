/* The command report. */

#include "cli/fit-cli-invocation.h"

const FitCommand fit_cli_report = { "report", "", "" };
