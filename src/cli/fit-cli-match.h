/* Prints the matches of terminals whose GlobalIds are gone. */

#pragma once

#include "model/match/fit-pairing.h"

G_BEGIN_DECLS

/* Each wanted pair that is taken. */
void fit_cli_match_print (const FitPairing *pairing);
/* Says on standard error what --match would do. */
void fit_cli_match_offer (const FitPairing *pairing);

G_END_DECLS
