#include "schema/fit-version.h"

const char *
fit_version_get_name (FitVersion version)
{
  static const char *const names[FIT_N_VERSIONS] = { "IFC2X3", "IFC4", "IFC4X3" };

  return names[version];
}

gboolean
fit_version_from_schema_name (const char *name, FitVersion *version)
{
  /* The first match counts. IFC2X4 was IFC4's name as a draft. */
  static const struct
  {
    const char *pattern;
    FitVersion version;
  } names[] = {
    { "IFC2X4*", FIT_IFC4 },   { "IFC2X*", FIT_IFC2X3 }, { "IFC4X1*", FIT_IFC4 },
    { "IFC4X2*", FIT_IFC4 },   { "IFC4X*", FIT_IFC4X3 }, { "IFC4.3*", FIT_IFC4X3 },
    { "IFC4_3*", FIT_IFC4X3 }, { "IFC4*", FIT_IFC4 },
  };
  g_autofree char *upper = g_ascii_strup (name, -1);

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    if (g_pattern_match_simple (names[i].pattern, upper))
      {
        *version = names[i].version;
        return TRUE;
      }
  return FALSE;
}
