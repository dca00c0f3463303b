/* Checks a terminal's values against the standard, the rules of the trade and the owner's
 * requirements, and says which are missing. */

#pragma once

#include "check/fit-tally.h"
#include "check/ids/fit-ids.h"

G_BEGIN_DECLS

/* Of FitFinding, in the current language, with the hints last; they last as long as @form. What an
 * occurrence only inherits is found on its type, and not again. Sets @tally to its figures. */
GPtrArray *fit_check_form (FitDocument *document, const FitForm *form, FitTally *tally);
/* The same, where the @outcome of the owner's requirements is known already. It may be NULL. */
GPtrArray *fit_check_form_with_outcome (FitDocument *document, const FitForm *form,
                                        const FitIdsOutcome *outcome, FitTally *tally);
/* The same without the figures and the hints of missing values. */
GPtrArray *fit_check_form_for_faults (FitDocument *document, const FitForm *form);

G_END_DECLS
