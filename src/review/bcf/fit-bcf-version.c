#include "review/bcf/fit-bcf-version.h"

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"

const char *
fit_bcf_version_get_name (FitBcfVersion version)
{
  return version == FIT_BCF_3_0 ? "3.0" : "2.1";
}

gboolean
fit_bcf_version_parse (const char *name, FitBcfVersion *version, GError **error)
{
  g_autofree char *shown = fit_text_excerpt (name);

  if (g_str_equal (name, "2.1"))
    *version = FIT_BCF_2_1;
  else if (g_str_equal (name, "3.0") || g_str_equal (name, "3"))
    *version = FIT_BCF_3_0;
  else
    return fit_fail (error, FIT_ERROR_INVALID,
                     _ ("Fitout does not write BCF “%s”. Use 2.1 or 3.0."), shown);
  return TRUE;
}
