#include "ifc/fit-building.h"

#include <string.h>

#include "base/fit-facts.h"
#include "base/fit-path.h"
#include "base/fit-text.h"
#include "ifc/fit-fillers.h"

#define MAX_NAMED_BUILDINGS 3

/* A placeholder is made of nothing but these. */
static const char *const stock_words[] = {
  "building", "project",      "name",   "number", "default", "my",       "new",     "unnamed",
  "untitled", "enter",        "here",   "ifc",    "gebäude", "gebaeude", "projekt", "nummer",
  "neues",    "bâtiment",     "projet", "nom",    "numéro",  "du",       "de",      "nouveau",
  "建物",     "プロジェクト", "名",     "名前",   "名称",    "番号",     "の",
};

static gsize
measure_stock_word (const char *key)
{
  gsize longest = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (stock_words); i++)
    {
      g_autofree char *word = fit_text_key (stock_words[i]);

      if (g_str_has_prefix (key, word))
        longest = MAX (longest, strlen (word));
    }
  return longest;
}

gboolean
fit_building_name_is_placeholder (const char *name)
{
  g_autofree char *key = fit_text_key (name);
  const char *rest = key;

  for (gsize length = 1; length > 0; rest += length)
    length = measure_stock_word (rest);
  return *rest == '\0' || fit_fillers_include_text (name, "LongName");
}

static char *
read_name (FitRecords *records, guint64 id)
{
  static const char *const attributes[] = { "LongName", "Name" };
  g_autoptr (FitStepRecord) record = fit_records_get (records, id);

  for (gsize i = 0; i < G_N_ELEMENTS (attributes); i++)
    {
      g_autofree char *text = fit_records_dup_text (records, record, attributes[i]);

      if (text != NULL && !fit_building_name_is_placeholder (text))
        return fit_text_trim (text);
    }
  return NULL;
}

static char *
name_buildings (FitRecords *records)
{
  g_autoptr (GArray) ids = fit_records_select (records, (const char *[]){ "IfcBuilding", NULL });
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GString) all = g_string_new (NULL);

  for (guint i = 0; i < ids->len; i++)
    {
      char *name = read_name (records, FIT_ID_AT (ids, i));

      if (name != NULL && g_hash_table_add (names, name))
        fit_facts_append (all, name);
    }
  return all->len > 0 && g_hash_table_size (names) <= MAX_NAMED_BUILDINGS ? g_strdup (all->str)
                                                                          : NULL;
}

char *
fit_building_dup_name (FitRecords *records, const char *file_name)
{
  char *name = name_buildings (records);

  if (name != NULL)
    return name;
  name = read_name (records, fit_records_find_first (records, "IfcProject"));
  /* Revit gives a project its number as a name, which is "0001" until somebody changes it. */
  if (name != NULL && name[strspn (name, "0123456789")] != '\0')
    return name;
  g_free (name);
  return file_name != NULL ? fit_path_dup_stem (file_name) : NULL;
}
