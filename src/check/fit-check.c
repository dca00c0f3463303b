#include "check/fit-check.h"

#include "check/ids/fit-ids.h"
#include "check/rules/fit-rules.h"

GPtrArray *
fit_check_form_for_faults (FitDocument *document, const FitForm *form)
{
  GPtrArray *findings = fit_findings_new ();

  fit_check_standard_rules (document, form, findings);
  fit_check_domain_rules (form, findings);
  fit_ids_check_form (document, form, findings);
  return findings;
}

GPtrArray *
fit_check_form (FitDocument *document, const FitForm *form)
{
  GPtrArray *findings = fit_check_form_for_faults (document, form);

  fit_check_missing_values (form, findings);
  return findings;
}
