#include "check/fit-check.h"

#include "check/fit-handover.h"
#include "check/rules/fit-repeats.h"
#include "check/rules/fit-rules.h"

static GPtrArray *
find_faults (FitDocument *document, const FitForm *form, const FitIdsOutcome *outcome,
             FitCompleteness *requirements)
{
  GPtrArray *findings = fit_findings_new ();
  guint n_before;

  fit_rules_check_standard (document, form, findings);
  fit_rules_check_domain (form, findings);
  n_before = findings->len;
  requirements->n_filled = outcome != NULL ? fit_ids_add_findings (fit_ids_of_document (document),
                                                                   outcome, form, findings)
                                           : fit_ids_check_form (document, form, findings);
  requirements->n_expected = requirements->n_filled + findings->len - n_before;
  fit_rules_check_spot (document, form, findings);
  fit_repeats_check_form (document, form, findings);
  fit_rules_check_warranty (form, findings);
  return findings;
}

GPtrArray *
fit_check_form_for_faults (FitDocument *document, const FitForm *form)
{
  FitCompleteness ignored;

  return find_faults (document, form, NULL, &ignored);
}

GPtrArray *
fit_check_form_with_outcome (FitDocument *document, const FitForm *form,
                             const FitIdsOutcome *outcome, FitTally *tally)
{
  FitCompleteness requirements;
  GPtrArray *findings = find_faults (document, form, outcome, &requirements);

  *tally = (FitTally){ .completeness = fit_completeness_of_form (form) };
  fit_rules_check_missing_values (form, findings);
  tally->handover = fit_ids_of_document (document) != NULL
                        ? requirements
                        : fit_handover_check_form (form, findings);
  for (guint i = 0; i < findings->len; i++)
    tally->counts[((FitFinding *) findings->pdata[i])->severity]++;
  return findings;
}

GPtrArray *
fit_check_form (FitDocument *document, const FitForm *form, FitTally *tally)
{
  return fit_check_form_with_outcome (document, form, NULL, tally);
}
