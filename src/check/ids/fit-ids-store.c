#include "check/ids/fit-ids-store.h"

#include <errno.h>
#include <glib/gstdio.h>

#include "base/fit-atomic-file.h"
#include "base/fit-error.h"
#include "base/fit-file-identity.h"
#include "base/fit-path.h"

static char *
locate (const char *model_path)
{
  g_autofree char *digest = fit_file_identity_dup (model_path);
  g_autofree char *name = g_strconcat (digest, ".ids", NULL);

  return fit_path_in_state_folder ("requirements", name);
}

gboolean
fit_ids_store_remember (const char *model_path, const FitIds *ids, GError **error)
{
  g_autofree char *path = locate (model_path);
  g_autofree char *folder = g_path_get_dirname (path);

  if (ids == NULL ? g_unlink (path) != 0 && errno != ENOENT && errno != ENOTDIR
                  : g_mkdir_with_parents (folder, 0700) != 0)
    return fit_fail (error, FIT_ERROR_WRITE, "%s", fit_error_describe_errno (errno));
  return ids == NULL ||
         fit_atomic_file_write (path, g_bytes_get_data (fit_ids_get_bytes (ids), NULL),
                                g_bytes_get_size (fit_ids_get_bytes (ids)), error);
}

FitIds *
fit_ids_store_recall (const char *model_path, GError **error)
{
  g_autofree char *path = locate (model_path);

  return g_file_test (path, G_FILE_TEST_EXISTS) ? fit_ids_load (path, error) : NULL;
}
