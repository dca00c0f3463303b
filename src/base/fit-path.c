#include "base/fit-path.h"

#include <string.h>

gboolean
fit_path_has_extension (const char *path, const char *extension)
{
  const char *dot = strrchr (path, '.');

  return dot != NULL && g_ascii_strcasecmp (dot + 1, extension) == 0;
}

char *
fit_path_dup_stem (const char *path)
{
  const char *slash = strrchr (path, G_DIR_SEPARATOR);
  const char *name = slash != NULL ? slash + 1 : path;
  const char *dot = strrchr (name, '.');

  return dot != NULL && dot > name ? g_strndup (path, (gsize) (dot - path)) : g_strdup (path);
}

char *
fit_path_in_state_folder (const char *subfolder, const char *name)
{
  return g_build_filename (g_get_user_state_dir (), "fitout", subfolder, name, NULL);
}
