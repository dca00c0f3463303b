#include "ifc/fit-aliases.h"

#include <string.h>

#include "base/fit-text.h"
#include "schema/fit-data-file.h"

typedef struct
{
  GHashTable *by_concept;
  GHashTable *keys; /* of all names */
} Aliases;

static void
add_aliases (char **cells, gpointer data)
{
  Aliases *self = data;
  GArray *aliases = g_hash_table_lookup (self->by_concept, cells[0]);

  if (aliases == NULL)
    {
      aliases = g_array_new (FALSE, FALSE, sizeof (FitAlias));
      g_hash_table_insert (self->by_concept, cells[0], aliases);
    }
  for (char *rest = cells[2]; rest != NULL;)
    {
      FitAlias alias = { fit_text_key (strsep (&rest, ",")),
                         fit_data_file_cell_or_null (cells[1]) };

      g_array_append_val (aliases, alias);
      g_hash_table_add (self->keys, g_strdup (alias.key));
    }
}

/* Only those of products, and not those that say where a row came from. */
static void
add_column (char **cells, gpointer data)
{
  if ((g_str_equal (cells[0], "Type") || g_str_equal (cells[0], "Component")) &&
      !g_str_equal (cells[3], "origin"))
    g_hash_table_add (((Aliases *) data)->keys, fit_text_key (cells[1]));
}

static gpointer
load (gpointer unused)
{
  Aliases *self = g_new (Aliases, 1);

  self->by_concept = g_hash_table_new (g_str_hash, g_str_equal);
  self->keys = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  fit_data_file_read_rows ("aliases.tsv", 3, add_aliases, self);
  fit_data_file_read_rows ("cobie-columns.tsv", 6, add_column, self);
  return self;
}

static const Aliases *
get_aliases (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, load, NULL);
}

const GArray *
fit_aliases_find (const char *concept_name)
{
  return g_hash_table_lookup (get_aliases ()->by_concept, concept_name);
}

gboolean
fit_aliases_include (const char *text)
{
  g_autofree char *key = fit_text_key (text);

  return g_hash_table_contains (get_aliases ()->keys, key);
}
