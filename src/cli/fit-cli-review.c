/* The command review. */

#include "cli/fit-cli-invocation.h"

const FitCommand fit_cli_review = { "review", "", "" };
