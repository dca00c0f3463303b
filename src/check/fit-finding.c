#include "check/fit-finding.h"

static void
finding_free (gpointer data)
{
  g_free (((FitFinding *) data)->message);
  g_free (data);
}

GPtrArray *
fit_findings_new (void)
{
  return g_ptr_array_new_with_free_func (finding_free);
}

FitFinding *
fit_findings_add (GPtrArray *findings, const FitField *field, const char *rule,
                  FitSeverity severity, const char *message)
{
  FitFinding finding = { field, rule, severity, g_strdup (message) };

  g_ptr_array_add (findings, g_memdup2 (&finding, sizeof finding));
  return findings->pdata[findings->len - 1];
}

const char *
fit_severity_get_name (FitSeverity severity)
{
  return severity == FIT_SEVERITY_ERROR ? "error" : "warning";
}
