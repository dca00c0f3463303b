/* Finds installed terminals that share what should tell them apart: a serial number, an asset
 * identifier, a tag number or a tag. A document has one index of these. It reads all terminals when
 * the first such value is checked, unless somebody keeps it up to date. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

typedef void (*FitRepeatsFunc) (gpointer user_data, FitTerminal *terminal);

/* Promises to check each terminal, and again after each change, so that the index need read none.
 * @recheck is called for one whose findings have changed because another's value has. NULL takes
 * the promise back. */
void fit_repeats_follow (FitDocument *document, FitRepeatsFunc recheck, gpointer user_data);
/* For a terminal that has changed or gone. */
void fit_repeats_forget (FitDocument *document, FitTerminal *terminal);

G_END_DECLS
