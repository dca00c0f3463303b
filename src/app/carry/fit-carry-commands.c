#include "app/carry/fit-carry-commands.h"

void
fit_carry_add_commands (FitWindow *window)
{
}
