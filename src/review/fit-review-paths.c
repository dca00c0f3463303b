/* What a review's file is called, and which one belongs to a model. That is remembered in a small
 * file for each model. */

#include "review/fit-review.h"

#include <errno.h>

#include "base/fit-atomic-file.h"
#include "base/fit-error.h"
#include "base/fit-file-identity.h"
#include "base/fit-path.h"
#include "model/document/fit-file-sort.h"

#define FORMAT_VERSION 1
#define GROUP "Review"

char *
fit_review_suggest_path (FitReview *self, const char *model_path)
{
  g_autofree char *stem =
      fit_path_dup_stem (model_path != NULL ? model_path : _ ("Example Building"));

  if (fit_review_get_path (self) != NULL)
    return g_strdup (fit_review_get_path (self));
  return g_strconcat (stem, "." FIT_FILE_REVIEW_EXTENSION, NULL);
}

gboolean
fit_review_check_name (const char *path, GError **error)
{
  return fit_file_sort_of_name (path) == FIT_FILE_REVIEW ||
         fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("The name of a review ends in .bcf."));
}

gboolean
fit_review_check_is_not_model (const char *path, const char *model_path, GError **error)
{
  return !fit_file_identity_is_same (path, model_path) ||
         fit_fail (error, FIT_ERROR_INVALID, "%s",
                   _ ("That is the model itself. A review needs a file of its own."));
}

static char *
locate_note (const char *model_path)
{
  g_autofree char *hash = fit_file_identity_dup (model_path);

  return fit_path_in_state_folder ("reviews", hash);
}

gboolean
fit_review_remember_path (const char *model_path, const char *review_path, GError **error)
{
  g_autofree char *note = locate_note (model_path);
  g_autofree char *folder = g_path_get_dirname (note);
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  g_autoptr (GFile) file = g_file_new_for_path (review_path);
  /* A URI holds a name in any encoding. */
  g_autofree char *uri = g_file_get_uri (file);
  g_autofree char *text = NULL;
  gsize length;

  if (g_mkdir_with_parents (folder, 0700) != 0)
    return fit_fail (error, FIT_ERROR_WRITE, "%s", fit_error_describe_errno (errno));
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
