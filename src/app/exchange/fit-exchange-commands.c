#include "app/exchange/fit-exchange-commands.h"

void
fit_exchange_add_commands (FitWindow *window)
{
}
