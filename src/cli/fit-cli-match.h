/* Prints the matches of terminals whose GlobalIds are gone. */

#pragma once

#include "model/match/fit-pairing.h"

G_BEGIN_DECLS

/* Each wanted pair that is taken. */
void fit_cli_match_print (const FitPairing *pairing);
/* These two say on standard error which occurrences miss their type's changes, and what --match
 * would do. */
void fit_cli_match_warn_of_twins (const FitPairing *pairing);
void fit_cli_match_offer (const FitPairing *pairing);

G_END_DECLS
