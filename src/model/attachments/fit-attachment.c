#include "model/attachments/fit-attachment.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-portal.h"
#include "model/attachments/fit-programs.h"

#define ANY_MAY_EXECUTE (S_IXUSR | S_IXGRP | S_IXOTH)

static gboolean
has_scheme (const char *text, const char *scheme)
{
  return g_strcmp0 (g_uri_peek_scheme (text), scheme) == 0;
}

static gboolean
is_web_address (const char *text)
{
  return has_scheme (text, "http") || has_scheme (text, "https");
}

static gboolean
is_on_windows (const char *location)
{
  return g_str_has_prefix (location, "\\\\") ||
         (g_ascii_isalpha (location[0]) && location[1] == ':');
}

/* NULL if it does not exist. */
static char *
resolve (const char *path)
{
  char *resolved = realpath (path, NULL);
  char *copy = g_strdup (resolved);

  free (resolved);
  return copy;
}

/* The folder as the user knows it. NULL where a sandbox hides it. */
static char *
find_folder (const char *path)
{
  g_autofree char *host_path = NULL;
  g_autofree char *folder = NULL;

  if (!fit_portal_lends (path))
    {
      folder = g_path_get_dirname (path);
      return resolve (folder);
    }
  host_path = fit_portal_dup_host_path (path);
  return host_path != NULL ? g_path_get_dirname (host_path) : NULL;
}

/* The way from @base to @folder, with a slash at its end unless it is empty. */
static GString *
relate (const char *base, const char *folder)
{
  g_autofree char *from = g_build_filename (base, "/", NULL);
  g_autofree char *to = g_build_filename (folder, "/", NULL);
  GString *way = g_string_new (NULL);
  gsize common = 0;

  for (gsize i = 0; from[i] != '\0' && from[i] == to[i]; i++)
    if (from[i] == '/')
      common = i + 1;
  if (common == 1 && from[common] != '\0')
    return g_string_append (way, to);
  for (const char *c = from + common; *c != '\0'; c++)
    if (*c == '/')
      g_string_append (way, "../");
  return g_string_append (way, to + common);
}

static char *
locate_file (const char *model_path, const char *path, gboolean *is_guessed, GError **error)
{
  g_autofree char *base = model_path != NULL ? find_folder (model_path) : NULL;
  g_autofree char *folder = find_folder (path);
  g_autofree char *name = g_path_get_basename (path);
  g_autoptr (GString) location = NULL;
  char *text;

  *is_guessed = folder == NULL;
  if (base != NULL && folder != NULL)
    location = relate (base, folder);
  else
    location =
        folder != NULL ? g_string_append_c (g_string_new (folder), '/') : g_string_new (NULL);
  g_string_append (location, name);
  if (g_uri_peek_scheme (location->str) != NULL || g_ascii_isspace (*location->str))
    g_string_prepend (location, "./");
  text = g_filename_to_utf8 (location->str, -1, NULL, NULL, NULL);
  if (text == NULL)
    fit_fail (error, FIT_ERROR_INVALID, "%s",
              _ ("The file’s name has characters that a model cannot hold. Rename it."));
  return text;
}

/* NULL unless @uri names a file on this computer. */
static char *
read_file_uri (const char *uri)
{
  g_autofree char *host = NULL;
  g_autofree char *path = g_filename_from_uri (uri, &host, NULL);

  return host == NULL || g_str_equal (host, "localhost") ? g_steal_pointer (&path) : NULL;
}

static char *
fail_not_file (GError **error)
{
  fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("This is a folder or a device, and not a file."));
  return NULL;
}

static char *
fail_scheme (GError **error)
{
  fit_fail (error, FIT_ERROR_INVALID, "%s",
            _ ("Fitout opens only web addresses that begin with http:// or https://, and files on "
               "this computer or on a mounted share."));
  return NULL;
}

char *
fit_attachment_locate (const char *model_path, const char *source, gboolean *is_guessed,
                       GError **error)
{
  g_autofree char *path = NULL;
  struct stat status;

  *is_guessed = FALSE;
  if (is_web_address (source))
    return g_strdup (source);
  if (has_scheme (source, "file"))
    path = read_file_uri (source);
  else if (g_uri_peek_scheme (source) == NULL || strstr (source, "://") == NULL)
    path = g_canonicalize_filename (source, NULL);
  if (path == NULL)
    return fail_scheme (error);
  if (stat (path, &status) != 0)
    {
      fit_fail (error, FIT_ERROR_NOT_FOUND, "%s", fit_portal_describe_errno (path, errno));
      return NULL;
    }
  return S_ISREG (status.st_mode) ? locate_file (model_path, path, is_guessed, error)
                                  : fail_not_file (error);
}

/* Where @written leads from @base, which may be NULL; or NULL if nothing is there. */
static char *
find_existing (const char *base, const char *written)
{
  g_autofree char *path = NULL;
  g_autofree char *plain = NULL;

  if (base == NULL && !g_path_is_absolute (written))
    return strchr (written, '/') == NULL ? fit_portal_find_lent (written) : NULL;
  path = g_path_is_absolute (written) ? g_strdup (written) : g_build_filename (base, written, NULL);
  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&path);
  plain = g_canonicalize_filename (path, "/");
  return fit_portal_find_lent (plain);
}

/* As it stands, as Windows writes a path, or as the standard wants a relative URI. */
static char *
find_file (const char *model_path, const char *location, GError **error)
{
  g_autofree char *base = model_path != NULL ? find_folder (model_path) : NULL;
  g_autofree char *slashed = g_strdelimit (g_strdup (location), "\\", '/');
  g_autofree char *unescaped = g_uri_unescape_string (slashed, NULL);
  const char *const spellings[] = { location, slashed, unescaped };
  g_autofree char *sought = NULL;
  g_autofree char *shown = NULL;

  if (model_path == NULL && !g_path_is_absolute (slashed))
    {
      fit_fail (error, FIT_ERROR_NOT_FOUND, "%s",
                _ ("The path starts from the model’s folder. Save the model in one first."));
      return NULL;
    }
  for (gsize i = 0; i < G_N_ELEMENTS (spellings) && spellings[i] != NULL; i++)
    {
      char *path = find_existing (base, spellings[i]);

      if (path != NULL)
        return path;
    }
  sought = base != NULL ? g_canonicalize_filename (slashed, base) : g_strdup (slashed);
  shown = g_filename_display_name (sought);
  fit_fail (error, FIT_ERROR_NOT_FOUND, "%s\n%s", shown,
            fit_portal_describe_errno (sought, ENOENT));
  return NULL;
}

/* It goes by the names of a link and of what that leads to, as desktops differ in which they use.
 */
static char *
make_file_uri (const char *path, GError **error)
{
  g_autofree char *real = resolve (path);
  char head[FIT_PROGRAMS_HEAD_BYTES];
  struct stat status;
  gssize length = -1;
  int number;
  int file;

  if (real == NULL || stat (real, &status) != 0 || !S_ISREG (status.st_mode))
    return fail_not_file (error);
  file = open (real, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (file >= 0)
    length = read (file, head, sizeof head);
  number = errno;
  if (file >= 0)
    close (file);
  if (length < 0)
    fit_fail (error, FIT_ERROR_INVALID, "%s", fit_error_describe_errno (number));
  else if (fit_programs_match_name (path) || fit_programs_match_name (real) ||
           fit_programs_match_contents (head, length, (status.st_mode & ANY_MAY_EXECUTE) != 0))
    fit_fail (error, FIT_ERROR_INVALID, "%s",
              _ ("This file is a program, a script or a shortcut. Fitout does not open those, as "
                 "they could harm this computer."));
  else
    return g_filename_to_uri (real, NULL, error);
  return NULL;
}

static char *
make_web_uri (const char *address, GError **error)
{
  /* People leave spaces and umlauts in an address, as their browser shows it. */
  g_autofree char *escaped = g_uri_escape_string (
      address,
      G_URI_RESERVED_CHARS_GENERIC_DELIMITERS G_URI_RESERVED_CHARS_SUBCOMPONENT_DELIMITERS "%",
      FALSE);
  g_autoptr (GUri) uri =
      g_uri_parse (escaped, G_URI_FLAGS_ENCODED | G_URI_FLAGS_PARSE_RELAXED, NULL);

  if (uri != NULL && g_uri_get_host (uri) != NULL && *g_uri_get_host (uri) != '\0')
    return g_uri_to_string (uri);
  fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("The web address is not complete."));
  return NULL;
}

char *
fit_attachment_find_uri (const char *model_path, const char *location, GError **error)
{
  g_autofree char *written = has_scheme (location, "file") ? read_file_uri (location) : NULL;
  g_autofree char *path = NULL;

  if (is_web_address (location))
    return make_web_uri (location, error);
  if (is_on_windows (location) || (written != NULL && is_on_windows (written + 1)))
    {
      fit_fail (error, FIT_ERROR_NOT_FOUND, "%s",
                _ ("The file is on a Windows drive or server. Copy it to the model’s folder, and "
                   "attach it from there."));
      return NULL;
    }
  if (written == NULL && g_uri_peek_scheme (location) != NULL)
    return fail_scheme (error);
  path = find_file (model_path, written != NULL ? written : location, error);
  return path != NULL ? make_file_uri (path, error) : NULL;
}
