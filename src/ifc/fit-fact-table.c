#include "ifc/fit-fact-table.h"

#include "schema/fit-data-file.h"

enum
{
  FACT,
  SETS,
  PROPERTIES,
  UNIT,
  SUFFICES,
  HOME,
  TYPE,
  N_COLUMNS,
};

typedef struct
{
  GPtrArray *facts;
  GPtrArray *places;
  GHashTable *by_key;
  /* What the first row of the last fact says. */
  FitValueSpec spec;
  gboolean is_for_occurrences;
} Table;

static FitFact *
add_fact (Table *table, char **cells, const FitDataType *type)
{
  char *concept_name = g_strjoin (".", cells[SETS], cells[PROPERTIES], NULL);
  const FitPropertyTemplate *known =
      fit_catalogue_find_built_in (cells[SETS], (const char *[]){ cells[PROPERTIES], NULL });
  FitFact *fact = g_new0 (FitFact, 1);

  *fact = (FitFact){ cells[FACT], table->facts->len, cells[SETS], concept_name,
                     known != NULL ? known->key : cells[FACT] };
  if (fact->index == FIT_MAX_FACTS)
    g_error ("data/facts.tsv has too many facts");
  for (FitVersion version = 0; known != NULL && version < FIT_N_VERSIONS; version++)
    {
      const FitPropertyTemplate *own = fit_catalogue_find_property (version, concept_name);

      fact->definitions[version] = own->set->version == version ? own : NULL;
    }
  table->spec = (FitValueSpec){ .type = type,
                                .concept_name = concept_name,
                                .is_period = type->form == FIT_FORM_DURATION };
  /* What the catalogue lacks altogether tells one installed terminal from the next. */
  table->is_for_occurrences = known == NULL || known->set->is_for_occurrences;
  g_hash_table_insert (table->by_key, (gpointer) fact->key, fact);
  g_ptr_array_add (table->facts, fact);
  return fact;
}

static void
add_home (const Table *table, FitFact *fact, const FitFactPlace *place, const char *version_name)
{
  FitSetTemplate *set = g_new (FitSetTemplate, 1);
  FitPropertyTemplate *property = g_new (FitPropertyTemplate, 1);
  FitVersion version;

  if (!fit_version_from_schema_name (version_name, &version))
    g_error ("data/facts.tsv names an unknown version, %s", version_name);
  *set = (FitSetTemplate){ .version = version,
                           .name = place->sets[0],
                           .is_for_occurrences = table->is_for_occurrences,
                           .is_main = table->is_for_occurrences,
                           .properties = g_ptr_array_new () };
  *property = (FitPropertyTemplate){ set, place->properties[0], fact->key, .spec = table->spec };
  fact->definitions[version] = property;
  fact->homes[version] = place;
}

static void
add_row (char **cells, gpointer user_data)
{
  Table *table = user_data;
  FitFact *fact = table->facts->len > 0 ? table->facts->pdata[table->facts->len - 1] : NULL;
  const FitDataType *type = fit_data_type_find (*cells[TYPE] != '\0' ? cells[TYPE] : "IfcLabel");
  g_auto (GStrv) homes = g_strsplit (cells[HOME], ",", -1);
  FitFactPlace *place = g_new (FitFactPlace, 1);

  if (type == NULL)
    g_error ("data/facts.tsv names an unknown type, %s", cells[TYPE]);
  if (fact == NULL || !g_str_equal (fact->name, cells[FACT]))
    fact = add_fact (table, cells, type);
  *place = (FitFactPlace){ fact,
                           g_strsplit (cells[SETS], ",", -1),
                           g_strsplit (cells[PROPERTIES], ",", -1),
                           fit_data_file_cell_or_null (cells[UNIT]),
                           g_str_equal (cells[SUFFICES], "yes"),
                           *homes != NULL,
                           type };
  g_ptr_array_add (table->places, place);
  for (char **version = homes; *version != NULL; version++)
    add_home (table, fact, place, *version);
}

static gpointer
load_table (gpointer unused)
{
  static Table table;

  table.facts = g_ptr_array_new ();
  table.places = g_ptr_array_new ();
  table.by_key = g_hash_table_new (g_str_hash, g_str_equal);
  fit_data_file_read_rows ("facts.tsv", N_COLUMNS, add_row, &table);
  return &table;
}

static const Table *
get_table (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, load_table, NULL);
}

const GPtrArray *
fit_fact_table_list (void)
{
  return get_table ()->facts;
}

const FitFact *
fit_fact_table_find (const char *name)
{
  const GPtrArray *facts = get_table ()->facts;

  for (guint i = 0; i < facts->len; i++)
    if (g_str_equal (((const FitFact *) facts->pdata[i])->name, name))
      return facts->pdata[i];
  return NULL;
}

const FitFact *
fit_fact_table_find_by_key (const char *key)
{
  return g_hash_table_lookup (get_table ()->by_key, key);
}

static gboolean
is_among_sets (const FitFactPlace *place, const char *set_name)
{
  g_autofree char *name = g_ascii_strdown (set_name, -1);

  for (char **set = place->sets; *set != NULL; set++)
    {
      g_autofree char *pattern = g_ascii_strdown (*set, -1);

      if (g_pattern_match_simple (pattern, name))
        return TRUE;
    }
  return FALSE;
}

const FitFactPlace *
fit_fact_table_find_place (const char *set_name, const char *const *path)
{
  const GPtrArray *places;

  if (set_name == NULL || path[1] != NULL)
    return NULL;
  places = get_table ()->places;
  for (guint i = 0; i < places->len; i++)
    {
      const FitFactPlace *place = places->pdata[i];

      for (char **property = place->properties; *property != NULL; property++)
        if (g_ascii_strcasecmp (*property, path[0]) == 0 && is_among_sets (place, set_name))
          return place;
    }
  return NULL;
}
