/* The versions of BCF that Fitout writes. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef enum
{
  FIT_BCF_2_1,
  FIT_BCF_3_0,
} FitBcfVersion;

/* "2.1" or "3.0" */
const char *fit_bcf_version_get_name (FitBcfVersion version);
gboolean fit_bcf_version_parse (const char *name, FitBcfVersion *version, GError **error);

G_END_DECLS
