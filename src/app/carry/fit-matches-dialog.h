/* Lets the user confirm the matches of terminals whose GlobalIds are gone, or pair them by hand. */

#pragma once

#include "session/fit-question.h"

G_BEGIN_DECLS

/* For a @question that has a pairing. It answers that itself. */
void fit_matches_dialog_present (FitQuestion *question);

G_END_DECLS
