/* Each note is kept twice: under the model's file, and under its project and name, which stay when
 * its folder is moved. */

#include "model/document/fit-link-store.h"

#include <errno.h>

#include "base/fit-atomic-file.h"
#include "base/fit-error.h"
#include "base/fit-file-identity.h"
#include "base/fit-path.h"

#define FORMAT_VERSION 1
#define GROUP "Links"

/* The likeliest first. */
static GStrv
locate_notes (FitDocument *document)
{
  FitRecords *records = fit_document_get_records (document);
  g_autoptr (FitStepRecord) record =
      fit_records_get (records, fit_records_find_first (records, "IfcProject"));
  g_autofree char *project = fit_records_dup_text (records, record, "GlobalId");
  g_autofree char *identity = fit_file_identity_dup (fit_document_get_path (document));
  g_autofree char *name = g_path_get_basename (fit_document_get_path (document));
  g_autofree char *both = g_strjoin ("/", name, project, NULL);
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, both, -1);
  GStrv notes = g_new0 (char *, 3);

  notes[0] = fit_path_in_state_folder ("links", identity);
  if (project != NULL)
    notes[1] = fit_path_in_state_folder ("links", digest);
  return notes;
}

/* A URI holds a name in any encoding. */
static char *
format_note (FitDocument *document, const char *const *paths, gsize *length)
{
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  g_autofree char *model = g_filename_to_uri (fit_document_get_path (document), NULL, NULL);
  guint count = g_strv_length ((char **) paths);
  g_auto (GStrv) files = g_new0 (char *, count + 1);

  for (guint i = 0; i < count; i++)
    files[i] = g_filename_to_uri (paths[i], NULL, NULL);
  g_key_file_set_integer (keys, GROUP, "Version", FORMAT_VERSION);
  g_key_file_set_string (keys, GROUP, "Model", model);
  g_key_file_set_string_list (keys, GROUP, "Files", (const char *const *) files, count);
  return g_key_file_to_data (keys, length, NULL);
}

gboolean
fit_link_store_remember (FitDocument *document, const char *const *paths, GError **error)
{
  g_auto (GStrv) notes = locate_notes (document);
  g_autofree char *folder = fit_path_in_state_folder ("links", NULL);
  gsize length;
  g_autofree char *text = format_note (document, paths, &length);

  if (g_mkdir_with_parents (folder, 0700) != 0)
    return fit_fail (error, FIT_ERROR_WRITE, "%s", fit_error_describe_errno (errno));
  for (char **note = notes; *note != NULL; note++)
    if (!fit_atomic_file_write (*note, text, length, error))
      return FALSE;
  return TRUE;
}

/* What is to @now as @file was to @before. NULL if there is no such place. */
static GFile *
move_along (GFile *file, GFile *before, GFile *now)
{
  g_autoptr (GFile) old_folder = g_file_get_parent (before);
  g_autoptr (GFile) new_folder = g_file_get_parent (now);
  g_autofree char *way = NULL;

  if (old_folder == NULL || new_folder == NULL)
    return NULL;
  way = g_file_get_relative_path (old_folder, file);
  return way != NULL ? g_file_resolve_relative_path (new_folder, way)
                     : move_along (file, old_folder, new_folder);
}

/* NULL if the note is missing, damaged or a namesake's. */
static GStrv
read_note (const char *note, const char *model_path, gboolean is_by_name)
{
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();
  g_autoptr (GFile) now = g_file_new_for_path (model_path);
  g_autoptr (GFile) before = NULL;
  g_autofree char *model = NULL;
  g_auto (GStrv) files = NULL;
  gboolean has_moved = FALSE;

  if (!g_key_file_load_from_file (keys, note, G_KEY_FILE_NONE, NULL) ||
      g_key_file_get_integer (keys, GROUP, "Version", NULL) != FORMAT_VERSION)
    return NULL;
  model = g_key_file_get_string (keys, GROUP, "Model", NULL);
  files = g_key_file_get_string_list (keys, GROUP, "Files", NULL, NULL);
  if (model == NULL || files == NULL)
    return NULL;
  before = g_file_new_for_uri (model);
  for (char **uri = files; *uri != NULL; uri++)
    {
      g_autoptr (GFile) file = g_file_new_for_uri (*uri);
      g_autoptr (GFile) moved = move_along (file, before, now);
      gboolean is_there =
          moved != NULL && !g_file_equal (moved, file) && g_file_query_exists (moved, NULL);
      const char *path = g_file_peek_path (is_there ? moved : file);

      has_moved |= is_there;
      if (path != NULL && !fit_file_identity_is_same_place (path, model_path))
        g_strv_builder_add (paths, path);
    }
  /* Projects that begin from one template share its GlobalId. */
  if (is_by_name && !has_moved && g_file_query_exists (before, NULL))
    return NULL;
  return g_strv_builder_end (paths);
}

GStrv
fit_link_store_recall (FitDocument *document)
{
  g_auto (GStrv) notes = locate_notes (document);
  GStrv paths = NULL;

  for (char **note = notes; paths == NULL && *note != NULL; note++)
    paths = read_note (*note, fit_document_get_path (document), note != notes);
  return paths;
}
