#include "base/fit-portal.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>

#include "base/fit-error.h"
#include "base/fit-file.h"
#include "base/fit-i18n.h"

static gboolean
is_sandboxed (void)
{
  return g_file_test ("/.flatpak-info", G_FILE_TEST_EXISTS);
}

static const char *
skip (const char *text, const char *prefix)
{
  return text != NULL && prefix != NULL && g_str_has_prefix (text, prefix) ? text + strlen (prefix)
                                                                           : NULL;
}

static const char *
skip_folder (const char *path)
{
  return path != NULL ? skip (strchr (path, '/'), "/") : NULL;
}

/* What follows the ID's folder in @path, or NULL. */
static const char *
find_lent_name (const char *path)
{
  const char *id = skip (skip (path, g_getenv ("XDG_RUNTIME_DIR")), "/doc/");

  if (id == NULL)
    id = skip (path, "/run/flatpak/doc/");
  /* Outside a sandbox, this is where each application's view is. */
  if (skip (id, "by-app/") != NULL)
    id = skip_folder (skip_folder (id));
  return skip_folder (id);
}

gboolean
fit_portal_lends (const char *path)
{
  return find_lent_name (path) != NULL;
}

/* The portal makes this folder up, so no disk or share is asked. */
static gboolean
stat_grant (const char *path, struct stat *status)
{
  g_autofree char *folder = g_strndup (path, find_lent_name (path) - path);

  return stat (folder, status) == 0;
}

gboolean
fit_portal_has_withdrawn (const char *path)
{
  struct stat status;

  return fit_portal_lends (path) && !stat_grant (path, &status);
}

char *
fit_portal_dup_host_path (const char *path)
{
  char text[PATH_MAX];
  gssize length = fit_portal_lends (path)
                      ? getxattr (path, FIT_PORTAL_HOST_PATH_ATTRIBUTE, text, sizeof text)
                      : -1;

  return length > 0 && text[0] == '/' ? g_strndup (text, length) : NULL;
}

char *
fit_portal_dup_lent_neighbour (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (GDir) listing = fit_portal_lends (path) ? g_dir_open (folder, 0, NULL) : NULL;
  const char *name;

  while (listing != NULL && (name = g_dir_read_name (listing)) != NULL)
    if (*name != '.')
      return g_build_filename (folder, name, NULL);
  return NULL;
}

char *
fit_portal_find_lent (const char *host_path)
{
  const char *runtime = g_getenv ("XDG_RUNTIME_DIR");
  g_autofree char *folder = runtime != NULL ? g_build_filename (runtime, "doc", NULL) : NULL;
  g_autoptr (GDir) listing = folder != NULL ? g_dir_open (folder, 0, NULL) : NULL;
  g_autofree char *name = g_path_get_basename (host_path);
  g_autofree char *found = NULL;
  const char *id;

  while (listing != NULL && (id = g_dir_read_name (listing)) != NULL)
    {
      g_autofree char *path = g_build_filename (folder, id, name, NULL);
      g_autofree char *own = fit_portal_dup_host_path (path);

      if (!g_file_test (path, G_FILE_TEST_IS_REGULAR) ||
          !g_str_equal (own != NULL ? own : name, host_path))
        continue;
      if (found != NULL && !fit_portal_is_same_file (found, path))
        return NULL;
      g_free (found);
      found = g_steal_pointer (&path);
    }
  return g_steal_pointer (&found);
}

gboolean
fit_portal_is_same_file (const char *a, const char *b)
{
  g_autofree char *first_host = NULL;
  g_autofree char *second_host = NULL;
  FitFileStamp first, second;

  if ((!fit_portal_lends (a) && !fit_portal_lends (b)) ||
      g_strcmp0 (strrchr (a, '/'), strrchr (b, '/')) != 0)
    return FALSE;
  first_host = fit_portal_dup_host_path (a);
  second_host = fit_portal_dup_host_path (b);
  if (first_host != NULL && second_host != NULL)
    return g_str_equal (first_host, second_host);
  /* No copy keeps the time of the last change of status. */
  first = fit_file_stamp_take (a);
  second = fit_file_stamp_take (b);
  return first.exists && fit_file_stamp_equal (&first, &second);
}

const char *
fit_portal_describe_errno (const char *path, int number)
{
  struct stat grant;

  if (!fit_portal_lends (path))
    return number == ENOENT && is_sandboxed ()
               ? _ ("The file does not exist, or Fitout’s sandbox was not given it. Choose it in "
                    "one of Fitout’s file dialogs, or use “flatpak run --filesystem=FOLDER”.")
               : fit_error_describe_errno (number);
  if (!stat_grant (path, &grant))
    return _ ("Fitout’s access to this file has ended. Choose it again in one of Fitout’s file "
              "dialogs.");
  if ((number == EACCES || number == EPERM) && !(grant.st_mode & S_IWUSR))
    return _ ("Fitout was given this file only to read. Use Save As, where you can also choose the "
              "same file.");
  return fit_error_describe_errno (number);
}

/* The portal takes any other name in a lent file's folder for a temporary file. */
static gboolean
is_beside_lent_file (const char *path)
{
  const char *name = find_lent_name (path);
  g_autofree char *lent = NULL;

  if (name == NULL || strchr (name, '/') != NULL || g_file_test (path, G_FILE_TEST_EXISTS))
    return FALSE;
  lent = fit_portal_dup_lent_neighbour (path);
  return lent != NULL;
}

/* Its root is in memory, and so is each folder that was not mounted there, such as the home. */
static gboolean
ends_with_sandbox (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  struct stat root, status;

  return is_sandboxed () && stat ("/", &root) == 0 && stat (folder, &status) == 0 &&
         root.st_dev == status.st_dev;
}

gboolean
fit_portal_check_destination (const char *path, GError **error)
{
  return !(is_beside_lent_file (path) || ends_with_sandbox (path)) ||
         fit_fail (error, FIT_ERROR_WRITE, "%s",
                   _ ("Fitout’s sandbox was not given this folder, so the file would be lost. "
                      "Choose it in one of Fitout’s file dialogs, or use “flatpak run "
                      "--filesystem=FOLDER”."));
}
