#include "schema/fit-reserved-names.h"

#include <string.h>

#include "base/fit-i18n.h"
#include "base/fit-text.h"
#include "schema/fit-data-file.h"

#define PREFIX "Pset_"

static void
add_set (char **cells, gpointer sets)
{
  g_hash_table_insert (sets, cells[0], g_strsplit (cells[1], ",", -1));
}

static gpointer
load_sets (gpointer unused)
{
  GHashTable *sets = g_hash_table_new (g_str_hash, g_str_equal);

  fit_data_file_read_rows ("standard/reserved-names.tsv", 2, add_set, sets);
  return sets;
}

char *
fit_reserved_name_warn (const char *set_name, const char *property)
{
  static GOnce once = G_ONCE_INIT;
  const char *const *properties;
  g_autofree char *shown = NULL;

  if (g_ascii_strncasecmp (set_name, PREFIX, strlen (PREFIX)) != 0)
    return NULL;
  properties = g_hash_table_lookup (g_once (&once, load_sets, NULL), set_name);
  shown = fit_text_excerpt (set_name);
  if (properties == NULL)
    return g_strdup_printf (
        _ ("Names that start with Pset_ are reserved for the standard, which has "
           "no set “%s” for terminals. Model checkers may refuse it, so another "
           "name is safer."),
        shown);
  if (g_strv_contains (properties, property))
    return NULL;
  return g_strdup_printf (_ ("%s is reserved for the standard’s own fields. Model checkers may "
                             "refuse another in it, so a set of your own is safer."),
                          shown);
}
