/* What the module of commands offers. See fit-cli-module.h. */

#include "cli/fit-cli-module.h"

G_MODULE_EXPORT const FitCommand *const fit_cli_all_commands[] = {
  &fit_cli_list,    &fit_cli_show,    &fit_cli_set,         &fit_cli_export,
  &fit_cli_import,  &fit_cli_diff,    &fit_cli_apply,       &fit_cli_check,
  &fit_cli_fix,     &fit_cli_review,  &fit_cli_report,      &fit_cli_draw,
  &fit_cli_measure, &fit_cli_changes, &fit_cli_definitions, NULL,
};
