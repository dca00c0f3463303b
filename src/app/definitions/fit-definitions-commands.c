#include "app/definitions/fit-definitions-commands.h"

void
fit_definitions_add_commands (FitWindow *window)
{
}
