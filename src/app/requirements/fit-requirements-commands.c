#include "app/requirements/fit-requirements-commands.h"

void
fit_requirements_add_commands (FitWindow *window)
{
}

void
fit_requirements_restore (FitWindow *window)
{
}
