/* Opens a review for the commands that only read it. */

#pragma once

#include "review/fit-review.h"

G_BEGIN_DECLS

/* Says on standard error what could not be read of it. */
FitReview *fit_cli_review_open (const char *path, GError **error);

G_END_DECLS
