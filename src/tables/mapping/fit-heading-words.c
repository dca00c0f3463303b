#include "tables/mapping/fit-heading-words.h"

#include <string.h>

#include "base/fit-text.h"
#include "schema/fit-data-file.h"

typedef struct
{
  GHashTable *names; /* by fit_text_key() */
  GHashTable *abouts;
} Words;

static void
add_row (char **cells, gpointer data)
{
  static const char *const abouts[] = {
    [FIT_ABOUT_KEY] = "key", [FIT_ABOUT_PRODUCT] = "product", [FIT_ABOUT_UNIT] = "unit"
  };
  Words *self = data;

  for (guint i = 0; i < G_N_ELEMENTS (abouts); i++)
    if (g_strcmp0 (abouts[i], cells[1]) == 0)
      g_hash_table_insert (self->abouts, cells[0], GUINT_TO_POINTER (i));
  g_hash_table_insert (self->names, fit_text_key (cells[0]), cells[0]);
  for (char *rest = cells[2]; rest != NULL;)
    g_hash_table_insert (self->names, fit_text_key (strsep (&rest, ",")), cells[0]);
}

static gpointer
load (gpointer unused)
{
  Words *self = g_new (Words, 1);

  self->names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->abouts = g_hash_table_new (g_str_hash, g_str_equal);
  fit_data_file_read_rows ("headings.tsv", 3, add_row, self);
  return self;
}

static const Words *
get_words (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, load, NULL);
}

const char *
fit_heading_words_find (const char *heading)
{
  g_autofree char *key = fit_text_key (heading);

  return g_hash_table_lookup (get_words ()->names, key);
}

FitAbout
fit_heading_words_get_about (const char *name)
{
  return name != NULL ? GPOINTER_TO_UINT (g_hash_table_lookup (get_words ()->abouts, name))
                      : FIT_ABOUT_UNKNOWN;
}

static gpointer
compile_unit (gpointer unused)
{
  return g_regex_new ("(?| ?[(\\[【](?:in |en )?([^()\\[\\]【】]+)([)\\]】])"
                      "|(?: in | en |[ ,_])([^ ,_()\\[\\]]+))[ :*]*$",
                      0, 0, NULL);
}

char *
fit_heading_words_split_unit (const char *heading, char **stem, gboolean *is_bracketed)
{
  static GOnce once = G_ONCE_INIT;
  g_autofree char *line = fit_text_excerpt (heading);
  g_autofree char *narrow = fit_text_narrow (line);
  g_autoptr (GMatchInfo) match = NULL;
  int start = 0;

  if (!g_regex_match (g_once (&once, compile_unit, NULL), narrow, 0, &match))
    return NULL;
  g_match_info_fetch_pos (match, 0, &start, NULL);
  *stem = g_strchomp (g_strndup (narrow, start));
  if (is_bracketed != NULL)
    *is_bracketed = g_match_info_get_match_count (match) > 2;
  return g_strstrip (g_match_info_fetch (match, 1));
}
