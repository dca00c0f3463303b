#include "app/review/fit-review-commands.h"

void
fit_review_add_commands (FitWindow *window)
{
}
