#include "check/fit-check.h"

GPtrArray *
fit_check_form (const FitForm *form, FitVersion version)
{
  GPtrArray *findings = fit_findings_new ();

  fit_check_standard_rules (form, version, findings);
  fit_check_domain_rules (form, findings);
  return findings;
}
