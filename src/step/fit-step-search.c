#include "step/fit-step-search.h"

#include <string.h>

#include "step/fit-step-syntax.h"

gulong
fit_step_search_count_lines (const char *text, gsize offset)
{
  gulong line = 1;

  for (gsize i = 0; i < offset; i++)
    line += text[i] == '\r' || (text[i] == '\n' && (i == 0 || text[i - 1] != '\r'));
  return line;
}

GHashTable *
fit_step_search_ids_from (const char *text, gsize length, guint64 lowest)
{
  GHashTable *ids = g_hash_table_new (NULL, NULL);
  const char *end = text + length;

  for (const char *at = text; (at = memchr (at, '#', end - at)) != NULL;)
    {
      guint64 id;

      at = fit_step_syntax_read_id (at, end, &id);
      if (id >= lowest && id != FIT_STEP_NO_ID)
        g_hash_table_add (ids, FIT_STEP_ID_KEY (id));
    }
  return ids;
}
