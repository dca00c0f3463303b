#include "schema/fit-data-file.h"

#include <string.h>

#include "data/fit-data-resources.h"

G_LOCK_DEFINE_STATIC (texts);
static GSList *texts;

GBytes *
fit_data_file_load (const char *name)
{
  g_autofree char *path = g_strconcat ("/io/github/fitout/Fitout/data/", name, NULL);
  g_autoptr (GError) error = NULL;
  GBytes *bytes = g_resource_lookup_data (fit_data_get_resource (), path, 0, &error);

  if (bytes == NULL)
    g_error ("%s", error->message);
  return bytes;
}

void
fit_data_file_read_rows (const char *name, guint n_columns, FitRowFunc func, gpointer user_data)
{
  g_autoptr (GBytes) bytes = fit_data_file_load (name);
  g_autofree char **cells = g_new (char *, n_columns);
  char *rest = g_strdup (g_bytes_get_data (bytes, NULL));
  gboolean is_header = TRUE;

  G_LOCK (texts);
  texts = g_slist_prepend (texts, rest);
  G_UNLOCK (texts);

  while (rest != NULL)
    {
      char *line = strsep (&rest, "\n");

      if (*line == '\0' || *line == '#')
        continue;
      for (guint i = 0; i < n_columns; i++)
        cells[i] = strsep (&line, "\t");
      if (cells[n_columns - 1] == NULL || line != NULL)
        g_error ("data/%s: the row “%s” does not have %u columns", name, cells[0], n_columns);
      if (!is_header)
        func (cells, user_data);
      is_header = FALSE;
    }
}
