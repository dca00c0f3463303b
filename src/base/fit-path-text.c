#include "base/fit-path-text.h"

#include <string.h>

#include "base/fit-i18n.h"
#include "base/fit-portal.h"
#include "base/fit-text.h"

char *
fit_path_text_name (const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);

  return fit_text_printable (name);
}

static char *
display_folder (const char *path)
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

char *
fit_path_text_folder (const char *path)
{
  g_autofree char *host_path = fit_portal_dup_host_path (path);

  if (host_path != NULL)
    return display_folder (host_path);
  return fit_portal_lends (path) ? g_strdup ("") : display_folder (path);
}

char *
fit_path_text_unopened (const char *path)
{
  g_autofree char *name = fit_path_text_name (path);

  return g_strdup_printf (_ ("Could Not Open “%s”"), name);
}

char *
fit_path_text_unsaved (const char *path)
{
  g_autofree char *name = fit_path_text_name (path);

  return g_strdup_printf (_ ("Could Not Save “%s”"), name);
}

char *
fit_path_text_saved (const char *path)
{
  g_autofree char *name = fit_path_text_name (path);

  return g_strdup_printf (_ ("Saved “%s”"), name);
}
