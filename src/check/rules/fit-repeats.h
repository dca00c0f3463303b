/* Finds installed terminals that share what should tell them apart: a serial number, an asset
 * identifier, a tag number or a tag. A document has one index of these. It reads all terminals when
 * the first such value is checked, unless somebody keeps it up to date. */

#pragma once

#include "check/rules/fit-finding.h"
#include "model/form/fit-form.h"

G_BEGIN_DECLS

/* Appends FitFinding. */
void fit_repeats_check_form (FitDocument *document, const FitForm *form, GPtrArray *findings);

/* Around a pass that checks every terminal, so that none is read twice: until it is resumed, a
 * check only fills the index. That gives the FitTerminal whose findings were held back. */
void fit_repeats_defer (FitDocument *document);
GPtrArray *fit_repeats_resume (FitDocument *document);

typedef void (*FitRepeatsFunc) (gpointer user_data, FitTerminal *terminal);

/* Promises to check each terminal, and again after each change, so that the index need read none.
 * @recheck is called for one whose findings have changed because another's value has. NULL takes
 * the promise back. */
void fit_repeats_follow (FitDocument *document, FitRepeatsFunc recheck, gpointer user_data);
/* For a terminal that has changed or gone. */
void fit_repeats_forget (FitDocument *document, FitTerminal *terminal);

G_END_DECLS
