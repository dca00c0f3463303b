/* The versions of IFC that Fitout knows. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef enum
{
  FIT_IFC2X3,
  FIT_IFC4,
  FIT_IFC4X3,
} FitVersion;

#define FIT_N_VERSIONS 3

const char *fit_version_get_name (FitVersion version);
/* The nearest version to a schema name such as IFC4X3_ADD2. FALSE if it is not IFC at all. */
gboolean fit_version_from_schema_name (const char *name, FitVersion *version);

G_END_DECLS
