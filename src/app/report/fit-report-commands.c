#include "app/report/fit-report-commands.h"

void
fit_report_add_commands (FitWindow *window)
{
}
