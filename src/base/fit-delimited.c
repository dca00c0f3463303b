#include "base/fit-delimited.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"

/* From past the opening quote to past the closing one, or NULL. */
static const char *
read_quoted (const char *at, GString *cell)
{
  for (; *at != '\0'; at++)
    {
      if (*at == '"' && *++at != '"')
        return at;
      /* A line break in a cell is the same whichever system saved the file. */
      if (*at != '\r' || at[1] != '\n')
        g_string_append_c (cell, *at);
    }
  return NULL;
}

GPtrArray *
fit_delimited_read_row (const char **text, char delimiter, guint number, GError **error)
{
  const char ends[] = { delimiter, '\r', '\n', '\0' };
  g_autoptr (GPtrArray) row = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GString) cell = g_string_new (NULL);
  const char *at = *text;

  do
    {
      const char *quote = at + strspn (at, " ");
      gsize length;

      g_string_truncate (cell, 0);
      if (*quote == '"')
        at = read_quoted (quote + 1, cell);
      if (at == NULL)
        {
          fit_fail (error, FIT_ERROR_FORMAT, _ ("A quotation mark in row %u is never closed."),
                    number);
          return NULL;
        }
      length = strcspn (at, ends);
      g_ptr_array_add (row, g_strdup (g_string_append_len (cell, at, (gssize) length)->str));
      at += length;
      *text = at + (*at != '\0') + (at[0] == '\r' && at[1] == '\n');
    }
  while (*at++ == delimiter);
  return g_steal_pointer (&row);
}

GPtrArray *
fit_delimited_split (const char *text, char delimiter, GError **error)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);

  while (*text != '\0')
    {
      GPtrArray *row = fit_delimited_read_row (&text, delimiter, rows->len + 1, error);

      if (row == NULL)
        return NULL;
      g_ptr_array_add (rows, row);
    }
  return g_steal_pointer (&rows);
}

void
fit_delimited_append (GString *out, const char *cell, char delimiter)
{
  if (strpbrk (cell, "\"\r\n") == NULL && strchr (cell, delimiter) == NULL)
    {
      g_string_append (out, cell);
      return;
    }
  g_string_append_c (out, '"');
  for (; *cell != '\0'; cell++)
    g_string_append_len (out, *cell == '"' ? "\"\"" : cell, *cell == '"' ? 2 : 1);
  g_string_append_c (out, '"');
}
