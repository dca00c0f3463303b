#include "schema/fit-catalogue.h"

#include <string.h>

#include "schema/fit-data-file.h"
#include "schema/fit-own-catalogue.h"

enum
{
  VERSION,
  SET,
  PROPERTY,
  CONCEPT,
  KIND,
  DATA_TYPE,
  SECOND_DATA_TYPE,
  ENUMERATION,
  VALUES,
  N_PROPERTY_COLUMNS,
};

typedef struct
{
  GHashTable *main_sets;
  GHashTable *sets_by_key; /* GPtrArray of the names of sets, in any version */
  GPtrArray *sets[FIT_N_VERSIONS];
  GHashTable *sets_by_name[FIT_N_VERSIONS];
  GHashTable *properties_by_name[FIT_N_VERSIONS];
} Catalogue;

static FitVersion
read_version (const char *name)
{
  FitVersion version;

  if (!fit_version_from_schema_name (name, &version))
    g_error ("The catalogue names an unknown version, %s", name);
  return version;
}

static const FitDataType *
read_data_type (const char *name)
{
  const FitDataType *type = fit_data_type_find (name);

  if (type == NULL)
    g_error ("The catalogue names a type that data/ does not define, %s", name);
  return type;
}

static void
add_prominence (char **cells, gpointer user_data)
{
  Catalogue *catalogue = user_data;

  if (g_str_equal (cells[1], "main"))
    g_hash_table_add (catalogue->main_sets, cells[0]);
}

static void
add_set (char **cells, gpointer user_data)
{
  Catalogue *catalogue = user_data;
  FitSetTemplate *set = g_new (FitSetTemplate, 1);
  char *condition = cells[5];

  *set = (FitSetTemplate){
    .version = read_version (cells[VERSION]),
    .name = cells[SET],
    .family = fit_family_find (cells[2]),
    .is_for_occurrences = g_str_equal (cells[3], "occurrence"),
    .kind = fit_data_file_cell_or_null (cells[4]),
    .is_main = g_hash_table_contains (catalogue->main_sets, cells[SET]),
    .properties = g_ptr_array_new (),
  };
  set->condition_concept = fit_data_file_cell_or_null (strsep (&condition, "="));
  set->condition_choice = condition;
  g_ptr_array_add (catalogue->sets[set->version], set);
  g_hash_table_insert (catalogue->sets_by_name[set->version], cells[SET], set);
}

static FitValue *
read_choices (char *names, const FitDataType *type)
{
  FitValue *choices = fit_value_new (FIT_VALUE_LIST);

  while (names != NULL)
    fit_value_append_text (choices, type, strsep (&names, ","));
  return choices;
}

static void
add_property (char **cells, gpointer user_data)
{
  Catalogue *catalogue = user_data;
  FitVersion version = read_version (cells[VERSION]);
  FitPropertyTemplate *property = g_new0 (FitPropertyTemplate, 1);
  FitValueSpec *spec = &property->spec;

  property->set = g_hash_table_lookup (catalogue->sets_by_name[version], cells[SET]);
  property->name = cells[PROPERTY];
  property->enumeration = fit_data_file_cell_or_null (cells[ENUMERATION]);
  if (property->set == NULL || !fit_value_kind_from_name (cells[KIND], &spec->kind))
    g_error ("The catalogue cannot place %s.%s", cells[SET], cells[PROPERTY]);

  spec->concept_name = cells[CONCEPT];
  spec->type = read_data_type (cells[DATA_TYPE]);
  spec->is_period =
      spec->type->form == FIT_FORM_DURATION || spec->type == fit_data_type_find ("IfcTimeMeasure");
  if (spec->kind == FIT_VALUE_TABLE)
    spec->second_type = read_data_type (cells[SECOND_DATA_TYPE]);
  if (*cells[VALUES] != '\0')
    spec->choices = read_choices (cells[VALUES], spec->type);

  g_ptr_array_add (property->set->properties, property);
  g_hash_table_insert (catalogue->properties_by_name[version],
                       g_strjoin (".", cells[SET], cells[PROPERTY], NULL), property);
}

static void
note_set_of_key (GHashTable *sets_by_key, const FitPropertyTemplate *property)
{
  GPtrArray *names = g_hash_table_lookup (sets_by_key, property->key);

  if (names == NULL)
    {
      names = g_ptr_array_new ();
      g_hash_table_insert (sets_by_key, (gpointer) property->key, names);
    }
  if (!g_ptr_array_find_with_equal_func (names, property->set->name, g_str_equal, NULL))
    g_ptr_array_add (names, (gpointer) property->set->name);
}

static void
assign_keys (GHashTable *properties_by_name, GHashTable *sets_by_key)
{
  g_autoptr (GHashTable) counts = g_hash_table_new (g_str_hash, g_str_equal);
  GHashTableIter iter;
  gpointer full_name;
  gpointer value;

  g_hash_table_iter_init (&iter, properties_by_name);
  while (g_hash_table_iter_next (&iter, NULL, &value))
    {
      gpointer name = (gpointer) ((FitPropertyTemplate *) value)->spec.concept_name;
      guint count = GPOINTER_TO_UINT (g_hash_table_lookup (counts, name));

      g_hash_table_insert (counts, name, GUINT_TO_POINTER (count + 1));
    }

  g_hash_table_iter_init (&iter, properties_by_name);
  while (g_hash_table_iter_next (&iter, &full_name, &value))
    {
      FitPropertyTemplate *property = value;
      const char *name = property->spec.concept_name;

      property->key = GPOINTER_TO_UINT (g_hash_table_lookup (counts, name)) > 1 ? full_name : name;
      note_set_of_key (sets_by_key, property);
    }
}

static gpointer
load_catalogue (gpointer unused)
{
  static Catalogue catalogue;

  catalogue.main_sets = g_hash_table_new (g_str_hash, g_str_equal);
  catalogue.sets_by_key = g_hash_table_new (g_str_hash, g_str_equal);
  for (int version = 0; version < FIT_N_VERSIONS; version++)
    {
      catalogue.sets[version] = g_ptr_array_new ();
      catalogue.sets_by_name[version] = g_hash_table_new (g_str_hash, g_str_equal);
      catalogue.properties_by_name[version] = g_hash_table_new (g_str_hash, g_str_equal);
    }
  fit_data_file_read_rows ("catalogue/sets.tsv", 2, add_prominence, &catalogue);
  fit_data_file_read_rows ("standard/sets.tsv", 6, add_set, &catalogue);
  fit_data_file_read_rows ("standard/properties.tsv", N_PROPERTY_COLUMNS, add_property, &catalogue);
  for (int version = 0; version < FIT_N_VERSIONS; version++)
    assign_keys (catalogue.properties_by_name[version], catalogue.sets_by_key);
  return &catalogue;
}

static const Catalogue *
get_catalogue (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, load_catalogue, NULL);
}

const GPtrArray *
fit_catalogue_get_built_in_sets (FitVersion version)
{
  return get_catalogue ()->sets[version];
}

const GPtrArray *
fit_catalogue_get_sets (FitVersion version)
{
  const GPtrArray *sets = fit_own_catalogue_get_sets (version);

  return sets != NULL ? sets : fit_catalogue_get_built_in_sets (version);
}

gboolean
fit_catalogue_decides_sets (FitVersion version, const char *key)
{
  const GPtrArray *sets = fit_catalogue_get_sets (version);

  for (guint i = 0; i < sets->len; i++)
    if (g_strcmp0 (((const FitSetTemplate *) sets->pdata[i])->condition_concept, key) == 0)
      return TRUE;
  return FALSE;
}

const FitSetTemplate *
fit_catalogue_find_set (FitVersion version, const char *name)
{
  const FitSetTemplate *set = fit_own_catalogue_find_set (version, name);

  return set != NULL ? set : g_hash_table_lookup (get_catalogue ()->sets_by_name[version], name);
}

static const FitPropertyTemplate *
find_built_in (FitVersion version, const char *full_name)
{
  const FitPropertyTemplate *property = NULL;

  for (int i = 0; i < FIT_N_VERSIONS && property == NULL; i++)
    property = g_hash_table_lookup (
        get_catalogue ()->properties_by_name[(version + i) % FIT_N_VERSIONS], full_name);
  return property;
}

const FitPropertyTemplate *
fit_catalogue_find_property (FitVersion version, const char *full_name)
{
  const FitPropertyTemplate *property = find_built_in (version, full_name);

  return property != NULL ? property : fit_own_catalogue_find_property (version, full_name);
}

const FitPropertyTemplate *
fit_catalogue_find_built_in (const char *set_name, const char *const *path)
{
  g_autofree char *full_name = NULL;

  if (set_name == NULL || path[1] != NULL || strchr (path[0], '.') != NULL)
    return NULL;
  full_name = g_strconcat (set_name, ".", path[0], NULL);
  return find_built_in (FIT_IFC4, full_name);
}

char *
fit_catalogue_make_key (const char *set_name, const char *const *path)
{
  const FitPropertyTemplate *known = fit_catalogue_find_built_in (set_name, path);
  g_autofree char *joined = NULL;

  if (known != NULL)
    return g_strdup (known->key);
  joined = g_strjoinv (FIT_KEY_SEPARATOR, (char **) path);
  return set_name != NULL ? g_strconcat (set_name, FIT_KEY_SEPARATOR, joined, NULL)
                          : g_steal_pointer (&joined);
}

gboolean
fit_set_template_is_for (const FitSetTemplate *self, const FitFamily *family, const char *kind)
{
  if (self->own != NULL)
    return fit_targets_cover (self->own->targets, family, kind);
  return (self->family == NULL || self->family == family) &&
         (self->kind == NULL || g_strcmp0 (self->kind, kind) == 0);
}

FitKeyScope
fit_key_scope_make (const char *key)
{
  return (FitKeyScope){ key, g_hash_table_lookup (get_catalogue ()->sets_by_key, key) };
}

gboolean
fit_key_scope_has_set (const FitKeyScope *self, const char *set_name)
{
  gsize length;

  if (self->set_names != NULL)
    return g_ptr_array_find_with_equal_func (self->set_names, set_name, g_str_equal, NULL);
  length = strlen (set_name);
  return strncmp (self->key, set_name, length) == 0 && self->key[length] == *FIT_KEY_SEPARATOR;
}
