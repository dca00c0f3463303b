/* Finds installed terminals of one type that stand at one spot, as a copy pasted in place does. It
 * goes by placements, and builds no shapes. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

#define FIT_RULE_SAME_SPOT "same-spot"

/* Another of its type at its spot, or NULL. */
FitTerminal *fit_same_spot_find (FitDocument *document, const FitTerminal *terminal);

G_END_DECLS
