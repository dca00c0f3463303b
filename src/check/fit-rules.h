/* The groups of rules that make up a check. Each appends FitFinding. Private to check/. */

#pragma once

#include "check/fit-finding.h"
#include "model/fit-form.h"

G_BEGIN_DECLS

void fit_check_standard_rules (FitDocument *document, const FitForm *form, GPtrArray *findings);
void fit_check_domain_rules (const FitForm *form, GPtrArray *findings);
void fit_check_missing_values (const FitForm *form, GPtrArray *findings);

G_END_DECLS
