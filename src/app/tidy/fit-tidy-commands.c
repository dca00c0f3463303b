#include "app/tidy/fit-tidy-commands.h"

void
fit_tidy_add_commands (FitWindow *window)
{
}
