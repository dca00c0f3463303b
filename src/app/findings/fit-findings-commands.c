#include "app/findings/fit-findings-commands.h"

void
fit_findings_add_commands (FitWindow *window)
{
}
