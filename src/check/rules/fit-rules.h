/* The groups of rules that make up a check. Each appends FitFinding. Private to check/. */

#pragma once

#include "check/rules/fit-finding.h"
#include "model/form/fit-form.h"

G_BEGIN_DECLS

/* Of these, only the first has fixes. */
void fit_rules_check_standard (FitDocument *document, const FitForm *form, GPtrArray *findings);
void fit_rules_check_domain (const FitForm *form, GPtrArray *findings);
void fit_rules_check_missing_values (const FitForm *form, GPtrArray *findings);
void fit_rules_check_spot (FitDocument *document, const FitForm *form, GPtrArray *findings);
void fit_rules_check_warranty (const FitForm *form, GPtrArray *findings);

/* These three are about a field with a value of its own. The last is for one that the version does
 * not define, and returns whether another does. */
void fit_rules_check_plausibility (const FitField *field, GPtrArray *findings);
void fit_rules_check_set_point (const FitField *field, GPtrArray *findings);
gboolean fit_rules_check_other_version (FitDocument *document, const FitForm *form,
                                        const FitField *field, GPtrArray *findings);
/* The field of @form that has taken over from @field in @version, or NULL. */
const FitField *fit_rules_find_successor (const FitForm *form, const FitField *field,
                                          FitVersion version);

/* Whether @value has one of the upper-case @choices, or TRUE or FALSE, with spaces between them. */
gboolean fit_rules_match_choices (const FitValue *value, const char *choices);

G_END_DECLS
