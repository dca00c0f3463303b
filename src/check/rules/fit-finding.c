#include "check/rules/fit-finding.h"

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

FitFinding *
fit_findings_add_printf (GPtrArray *findings, const FitField *field, const char *rule,
                         FitSeverity severity, const char *format, ...)
{
  FitFinding *finding = fit_findings_add (findings, field, rule, severity, NULL);
  va_list arguments;

  va_start (arguments, format);
  finding->message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  return finding;
}

const char *
fit_severity_get_name (FitSeverity severity)
{
  static const char *const names[FIT_N_SEVERITIES] = { "error", "warning", "hint", "hint" };

  return names[severity];
}

const char *
fit_severity_get_label (FitSeverity severity)
{
  static const char *const labels[FIT_N_SEVERITIES] = { N_ ("Error"), N_ ("Warning"), N_ ("Note"),
                                                        N_ ("Hint") };

  return _ (labels[severity]);
}
