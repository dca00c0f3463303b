/* Remembers which review belongs to a model, in a small file for each model. */

#include "review/fit-review.h"

#include <errno.h>
#include <glib/gstdio.h>

#include "base/fit-atomic-file.h"
#include "base/fit-error.h"
#include "base/fit-file-identity.h"

#define FORMAT_VERSION 1
#define GROUP "Review"

static char *
locate_note (const char *model_path)
{
  g_autofree char *hash = fit_file_identify (model_path);

  return g_build_filename (g_get_user_state_dir (), "fitout", "reviews", hash, NULL);
}

gboolean
fit_review_remember_path (const char *model_path, const char *review_path, GError **error)
{
  g_autofree char *note = locate_note (model_path);
  g_autofree char *folder = g_path_get_dirname (note);
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  g_autoptr (GFile) file = review_path != NULL ? g_file_new_for_path (review_path) : NULL;
  /* A URI holds a name in any encoding. */
  g_autofree char *uri = file != NULL ? g_file_get_uri (file) : NULL;
  g_autofree char *text = NULL;
  gsize length;

  if (uri == NULL ? g_unlink (note) != 0 && errno != ENOENT
                  : g_mkdir_with_parents (folder, 0700) != 0)
    return fit_fail (error, FIT_ERROR_WRITE, "%s", fit_describe_errno (errno));
  if (uri == NULL)
    return TRUE;
  g_key_file_set_integer (keys, GROUP, "Version", FORMAT_VERSION);
  g_key_file_set_string (keys, GROUP, "File", uri);
  text = g_key_file_to_data (keys, &length, NULL);
  return fit_atomic_file_write (note, text, length, error);
}

char *
fit_review_recall_path (const char *model_path)
{
  g_autofree char *note = locate_note (model_path);
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  g_autofree char *uri = NULL;

  if (g_key_file_load_from_file (keys, note, G_KEY_FILE_NONE, NULL) &&
      g_key_file_get_integer (keys, GROUP, "Version", NULL) == FORMAT_VERSION)
    uri = g_key_file_get_string (keys, GROUP, "File", NULL);
  return uri != NULL ? g_filename_from_uri (uri, NULL, NULL) : NULL;
}
