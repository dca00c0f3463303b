#include "app/findings/fit-severity-mark.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-style.h"
#include "base/fit-facts.h"

static const struct
{
  const char *icon;
  const char *css_class;
} looks[FIT_N_SEVERITIES] = {
  { "dialog-error-symbolic", "error" },
  { "dialog-warning-symbolic", "warning" },
  { "dialog-question-symbolic", "accent" },
  { "dialog-information-symbolic", "dim-label" },
};

void
fit_severity_mark_show (GtkImage *image, FitSeverity severity)
{
  gtk_image_set_from_icon_name (image, looks[severity].icon);
  for (guint i = 0; i < FIT_N_SEVERITIES; i++)
    fit_style_set_class (image, looks[i].css_class, i == severity);
  fit_accessible_set_name (image, fit_severity_get_label (severity));
}

const char *
fit_severity_mark_get_icon (FitSeverity severity)
{
  return looks[severity].icon;
}

const char *
fit_severity_mark_get_class (FitSeverity severity)
{
  return looks[severity].css_class;
}

FitSeverity
fit_severity_mark_find_gravest (const guint *counts)
{
  FitSeverity gravest = FIT_SEVERITY_ERROR;

  while (gravest < FIT_SEVERITY_HINT && counts[gravest] == 0)
    gravest++;
  return gravest;
}

char *
fit_severity_mark_describe (FitSeverity severity, guint count)
{
  if (severity == FIT_SEVERITY_ERROR)
    return g_strdup_printf (fit_ngettext ("%u error", "%u errors", count), count);
  if (severity == FIT_SEVERITY_WARNING)
    return g_strdup_printf (fit_ngettext ("%u warning", "%u warnings", count), count);
  if (severity == FIT_SEVERITY_NOTE)
    return g_strdup_printf (fit_ngettext ("%u note", "%u notes", count), count);
  return g_strdup_printf (fit_ngettext ("%u hint", "%u hints", count), count);
}

void
fit_severity_mark_append_all (GString *line, const guint *counts)
{
  for (guint severity = 0; severity < FIT_SEVERITY_HINT; severity++)
    {
      g_autofree char *text =
          counts[severity] > 0 ? fit_severity_mark_describe (severity, counts[severity]) : NULL;

      fit_facts_append (line, text);
    }
}
