#include "app/fit-paths.h"

#include <glib/gstdio.h>

#include "base/fit-text.h"

char *
fit_path_display_name (const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);

  return fit_text_printable (name);
}

char *
fit_path_display_folder (const char *path)
{
  const char *home = g_get_home_dir ();
  gsize length = strlen (home);
  g_autofree char *folder = g_path_get_dirname (path);
  gboolean is_at_home = length > 1 && g_str_has_prefix (folder, home) &&
                        (folder[length] == '\0' || folder[length] == G_DIR_SEPARATOR);
  g_autofree char *shortened =
      is_at_home ? g_strconcat ("~", folder + length, NULL) : g_strdup (folder);
  g_autofree char *name = g_filename_display_name (shortened);

  return fit_text_printable (name);
}

gboolean
fit_path_is_same_file (const char *a, const char *b)
{
  GStatBuf first, second;

  if (a == NULL || b == NULL)
    return FALSE;
  return g_str_equal (a, b) || (g_stat (a, &first) == 0 && g_stat (b, &second) == 0 &&
                                first.st_dev == second.st_dev && first.st_ino == second.st_ino);
}
