#include "app/requirements/fit-requirements-commands.h"

void
fit_requirements_add_commands (FitWindow *window)
{
}
