#include "schema/fit-entity.h"

#include <string.h>

#include "schema/fit-data-file.h"

struct FitEntity
{
  const char *name;
  const char *supertype_name;
  const FitEntity *supertype;
  const char *own_attributes; /* as in the data: "Name?,Description?" */
  const char *own_types;
  guint n_own_attributes;
  gboolean refers_to_properties;
  GStrv attributes; /* with those inherited; made when first needed */
};

static guint
hash_ignoring_case (gconstpointer key)
{
  guint hash = 5381;

  for (const guchar *at = key; *at != '\0'; at++)
    hash = hash * 33 + (*at | 0x20);
  return hash;
}

static gboolean
equal_ignoring_case (gconstpointer a, gconstpointer b)
{
  return g_ascii_strcasecmp (a, b) == 0;
}

static void
add_entity (char **cells, gpointer entities)
{
  FitEntity *entity = g_new (FitEntity, 1);

  *entity = (FitEntity){
    .name = cells[0],
    .supertype_name = cells[1],
    .refers_to_properties = g_str_equal (cells[2], "yes"),
    .own_attributes = cells[3],
    .own_types = cells[4],
    .n_own_attributes = *cells[3] != '\0',
  };
  for (const char *at = cells[3]; *at != '\0'; at++)
    entity->n_own_attributes += *at == ',';
  g_hash_table_insert (entities, cells[0], entity);
}

static void
link_supertype (gpointer name, gpointer value, gpointer entities)
{
  FitEntity *entity = value;

  entity->supertype = g_hash_table_lookup (entities, entity->supertype_name);
}

static gpointer
load_entities (gpointer version_name)
{
  g_autofree char *name = g_strdup_printf ("standard/entities-%s.tsv", (const char *) version_name);
  GHashTable *entities = g_hash_table_new (hash_ignoring_case, equal_ignoring_case);

  fit_data_file_read_rows (name, 5, add_entity, entities);
  g_hash_table_foreach (entities, link_supertype, entities);
  return entities;
}

static GHashTable *
get_entities (FitVersion version)
{
  static GOnce once[FIT_N_VERSIONS] = { G_ONCE_INIT, G_ONCE_INIT, G_ONCE_INIT };

  return g_once (&once[version], load_entities, (gpointer) fit_version_get_name (version));
}

const FitEntity *
fit_entity_find (FitVersion version, const char *name)
{
  return g_hash_table_lookup (get_entities (version), name);
}

GList *
fit_entity_list_names (FitVersion version)
{
  return g_hash_table_get_keys (get_entities (version));
}

const char *
fit_entity_get_name (const FitEntity *self)
{
  return self->name;
}

gboolean
fit_entity_is_a (const FitEntity *self, const char *name)
{
  /* All names start with "Ifc". */
  char initial = name[strnlen (name, strlen ("Ifc"))];

  while (self != NULL && (self->name[strlen ("Ifc")] != initial || strcmp (self->name, name) != 0))
    self = self->supertype;
  return self != NULL;
}

gboolean
fit_entity_refers_to_properties (const FitEntity *self)
{
  return self->refers_to_properties;
}

guint
fit_entity_count_attributes (const FitEntity *self)
{
  guint count = 0;

  for (; self != NULL; self = self->supertype)
    count += self->n_own_attributes;
  return count;
}

static char *
dup_item (const char *list, guint index)
{
  for (guint i = 0; i < index; i++)
    list = strchr (list, ',') + 1;
  return g_strndup (list, strcspn (list, "?,"));
}

static const FitEntity *
find_declaring (const FitEntity *self, guint *index)
{
  while (*index < fit_entity_count_attributes (self->supertype))
    self = self->supertype;
  *index -= fit_entity_count_attributes (self->supertype);
  return self;
}

char *
fit_entity_dup_attribute_name (const FitEntity *self, guint index)
{
  self = find_declaring (self, &index);
  return dup_item (self->own_attributes, index);
}

char *
fit_entity_dup_attribute_type (const FitEntity *self, guint index)
{
  self = find_declaring (self, &index);
  return dup_item (self->own_types, index);
}

static GStrv
list_attributes (const FitEntity *self)
{
  guint count = fit_entity_count_attributes (self);
  GStrv names = g_new0 (char *, count + 1);

  for (guint i = 0; i < count; i++)
    names[i] = fit_entity_dup_attribute_name (self, i);
  return names;
}

int
fit_entity_find_attribute (const FitEntity *self, const char *name)
{
  if (self == NULL)
    return -1;
  if (g_once_init_enter (&((FitEntity *) self)->attributes))
    g_once_init_leave (&((FitEntity *) self)->attributes, list_attributes (self));
  for (int i = 0; self->attributes[i] != NULL; i++)
    if (*self->attributes[i] == *name && strcmp (self->attributes[i], name) == 0)
      return i;
  return -1;
}

const FitEntity *
fit_entity_get_supertype (const FitEntity *self)
{
  return self->supertype;
}
