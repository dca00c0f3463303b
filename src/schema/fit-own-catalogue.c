#include "schema/fit-own-catalogue.h"

#include <string.h>

typedef struct Edition Edition;

struct Edition
{
  const Edition *previous;
  GPtrArray *definitions;
  GHashTable *definitions_by_name;
  GPtrArray *sets[FIT_N_VERSIONS];
  GHashTable *sets_by_name[FIT_N_VERSIONS];
  GHashTable *properties[FIT_N_VERSIONS]; /* by full name, and by key */
};

static Edition *current;

static gboolean
has_concept (const FitSetTemplate *set, const char *concept_name)
{
  for (guint i = 0; i < set->properties->len; i++)
    if (g_str_equal (((FitPropertyTemplate *) set->properties->pdata[i])->spec.concept_name,
                     concept_name))
      return TRUE;
  return FALSE;
}

gboolean
fit_own_catalogue_passes_over (FitVersion version, const char *set_name, const char *const *path)
{
  const FitPropertyTemplate *known =
      fit_catalogue_find_built_in (set_name, (const char *[]){ path[0], NULL });
  const GPtrArray *sets = fit_catalogue_get_built_in_sets (version);

  for (guint i = 0; known != NULL && i < sets->len; i++)
    if (has_concept (sets->pdata[i], known->spec.concept_name))
      return TRUE;
  return FALSE;
}

gboolean
fit_own_catalogue_has_concept (const char *concept_name)
{
  return concept_name != NULL && strstr (concept_name, FIT_KEY_SEPARATOR) != NULL;
}

static void
add_property (Edition *edition, FitSetTemplate *set, const FitPropertyDefinition *definition)
{
  const char *const *path = (const char *const *) definition->path;
  const FitPropertyTemplate *known = fit_catalogue_find_built_in (set->name, path);
  GHashTable *index = edition->properties[set->version];
  FitPropertyTemplate *property;
  FitValueSpec spec;

  if (fit_own_catalogue_passes_over (set->version, set->name, path) ||
      !fit_property_definition_get_spec (definition, set->version, &spec))
    return;
  property = g_new (FitPropertyTemplate, 1);
  *property = (FitPropertyTemplate){
    .set = set,
    .name = g_strjoinv (".", definition->path),
    .key = fit_catalogue_make_key (set->name, path),
    .enumeration = definition->enumeration,
    .spec = spec,
    .own = definition,
  };
  property->spec.concept_name = known != NULL ? known->spec.concept_name : property->key;
  property->spec.choices = fit_property_definition_make_choices (definition, spec.type);
  g_ptr_array_add (set->properties, property);
  g_hash_table_insert (index, g_strjoin (".", set->name, property->name, NULL), property);
  g_hash_table_insert (index, g_strdup (property->key), property);
}

static FitSetTemplate
describe_set (const FitSetDefinition *definition, FitVersion version)
{
  const FitTarget *only =
      definition->targets->len == 1 ? &g_array_index (definition->targets, FitTarget, 0) : NULL;

  return (FitSetTemplate){
    .version = version,
    .name = definition->name,
    .family = only != NULL ? only->family : NULL,
    .kind = only != NULL ? only->kind : NULL,
    .is_for_occurrences = definition->is_for_occurrences,
    /* The prefix is the standard's, whose sets come by the dozen. */
    .is_main = !g_str_has_prefix (definition->name, "Pset_"),
    .own = definition,
  };
}

static void
add_set (Edition *edition, const FitSetDefinition *definition, FitVersion version)
{
  GPtrArray *sets = edition->sets[version];
  FitSetTemplate *set = g_new (FitSetTemplate, 1);
  GPtrArray *properties = g_ptr_array_new ();
  guint place = 0;

  while (place < sets->len &&
         !g_str_equal (((FitSetTemplate *) sets->pdata[place])->name, definition->name))
    place++;
  *set = place < sets->len ? *(FitSetTemplate *) sets->pdata[place]
                           : describe_set (definition, version);
  if (set->properties != NULL)
    g_ptr_array_extend (properties, set->properties, NULL, NULL);
  set->properties = properties;
  for (guint i = 0; i < definition->properties->len; i++)
    add_property (edition, set, definition->properties->pdata[i]);

  g_hash_table_insert (edition->sets_by_name[version], definition->name, set);
  if (place < sets->len)
    sets->pdata[place] = set;
  else if (properties->len > 0)
    g_ptr_array_add (sets, set);
}

void
fit_own_catalogue_publish (GPtrArray *definitions)
{
  Edition *edition = g_new0 (Edition, 1);

  edition->previous = g_atomic_pointer_get (&current);
  edition->definitions = definitions;
  edition->definitions_by_name = g_hash_table_new (g_str_hash, g_str_equal);
  for (guint i = 0; i < definitions->len; i++)
    g_hash_table_insert (edition->definitions_by_name,
                         ((FitSetDefinition *) definitions->pdata[i])->name, definitions->pdata[i]);

  for (int version = 0; version < FIT_N_VERSIONS; version++)
    {
      edition->sets_by_name[version] = g_hash_table_new (g_str_hash, g_str_equal);
      edition->properties[version] = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
      if (definitions->len > 0)
        edition->sets[version] =
            g_ptr_array_copy ((GPtrArray *) fit_catalogue_get_built_in_sets (version), NULL, NULL);
      for (guint i = 0; i < definitions->len; i++)
        add_set (edition, definitions->pdata[i], version);
    }
  g_atomic_pointer_set (&current, edition);
}

const GPtrArray *
fit_own_catalogue_list (void)
{
  static const GPtrArray none = { 0 };
  const Edition *edition = g_atomic_pointer_get (&current);

  return edition != NULL ? edition->definitions : &none;
}

const FitSetDefinition *
fit_own_catalogue_find_definition (const char *name)
{
  const Edition *edition = g_atomic_pointer_get (&current);

  return edition != NULL ? g_hash_table_lookup (edition->definitions_by_name, name) : NULL;
}

const FitSetTemplate *
fit_own_catalogue_find_set (FitVersion version, const char *name)
{
  const Edition *edition = g_atomic_pointer_get (&current);

  return edition != NULL ? g_hash_table_lookup (edition->sets_by_name[version], name) : NULL;
}

const FitPropertyTemplate *
fit_own_catalogue_find_property (FitVersion version, const char *name)
{
  const Edition *edition = g_atomic_pointer_get (&current);
  const FitPropertyTemplate *property = NULL;

  for (int i = 0; edition != NULL && i < FIT_N_VERSIONS && property == NULL; i++)
    property = g_hash_table_lookup (edition->properties[(version + i) % FIT_N_VERSIONS], name);
  return property;
}

const GPtrArray *
fit_own_catalogue_get_sets (FitVersion version)
{
  const Edition *edition = g_atomic_pointer_get (&current);

  return edition != NULL ? edition->sets[version] : NULL;
}
