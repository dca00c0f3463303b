/* Checks a terminal's values against the standard and against the rules of the trade. */

#pragma once

#include "check/fit-finding.h"
#include "model/fit-form.h"

G_BEGIN_DECLS

/* Of FitFinding; they last as long as @form. What an occurrence only inherits is found on its type,
 * and not again. */
GPtrArray *fit_check_form (const FitForm *form, FitVersion version);

/* The two halves of that. */
void fit_check_standard_rules (const FitForm *form, FitVersion version, GPtrArray *findings);
void fit_check_domain_rules (const FitForm *form, GPtrArray *findings);

G_END_DECLS
