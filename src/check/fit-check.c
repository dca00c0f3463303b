#include "check/fit-check.h"

#include "check/ids/fit-ids.h"
#include "check/rules/fit-rules.h"

GPtrArray *
fit_check_form_for_faults (FitDocument *document, const FitForm *form)
{
  GPtrArray *findings = fit_findings_new ();

  fit_rules_check_standard (document, form, findings);
  fit_rules_check_domain (form, findings);
  fit_ids_check_form (document, form, findings);
  fit_rules_check_spot (document, form, findings);
  return findings;
}

GPtrArray *
fit_check_form (FitDocument *document, const FitForm *form)
{
  GPtrArray *findings = fit_check_form_for_faults (document, form);

  fit_rules_check_missing_values (form, findings);
  return findings;
}
