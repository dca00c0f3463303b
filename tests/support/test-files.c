#include "support/test-files.h"

#include <string.h>

#include "base/fit-zip.h"

char *
scratch_path (const char *name)
{
  g_autofree char *folder = g_build_filename (g_get_user_data_dir (), g_test_get_path (), NULL);

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  return g_build_filename (folder, name, NULL);
}

char *
write_scratch_file (const char *name, const char *text)
{
  char *path = scratch_path (name);

  g_assert_true (g_file_set_contents (path, text, -1, NULL));
  return path;
}

char *
read_text (const char *path)
{
  char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return text;
}

char *
list_scratch_files (void)
{
  g_autofree char *path = scratch_path (".");
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);
  GString *text = g_string_new (NULL);
  GList *names = NULL;
  const char *name;

  while ((name = g_dir_read_name (folder)) != NULL)
    names = g_list_insert_sorted (names, g_strdup (name), (GCompareFunc) g_strcmp0);
  for (const GList *link = names; link != NULL; link = link->next)
    g_string_append_printf (text, "%s ", (char *) link->data);
  g_list_free_full (names, g_free);
  return g_strchomp (g_string_free (text, FALSE));
}

static gboolean
append (gpointer target, const void *data, gsize length, GError **error)
{
  g_string_append_len (target, data, (gssize) length);
  return TRUE;
}

FitSink
string_sink (GString *out)
{
  return (FitSink){ append, out };
}

GBytes *
zip_parts (const char *const *parts)
{
  g_autoptr (GPtrArray) files = fit_zip_files_new ();
  GString *packed = g_string_new (NULL);
  FitSink sink = string_sink (packed);

  for (; *parts != NULL; parts += 2)
    {
      g_autoptr (GBytes) contents = g_bytes_new (parts[1], strlen (parts[1]));

      fit_zip_files_add (files, g_strdup (parts[0]), contents);
    }
  g_assert_true (fit_zip_write_all (files, &sink, NULL, NULL));
  return g_string_free_to_bytes (packed);
}
