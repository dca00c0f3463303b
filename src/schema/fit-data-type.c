#include "schema/fit-data-type.h"

#include <math.h>
#include <string.h>

#include "schema/fit-data-file.h"

#define MAX_NAME_LENGTH 64

enum
{
  TYPE,
  ROOT,
  BASE,
  VERSIONS,
  MINIMUM,
  MAXIMUM,
  MAX_LENGTH,
  N_COLUMNS,
};

typedef struct
{
  GHashTable *by_upper_name;
  GPtrArray *entities;
} Types;

static FitDataForm
find_form (const char *name, FitDataForm fallback)
{
  static const struct
  {
    const char *name;
    FitDataForm form;
  } forms[] = {
    { "text", FIT_FORM_TEXT },
    { "real", FIT_FORM_REAL },
    { "integer", FIT_FORM_INTEGER },
    { "boolean", FIT_FORM_BOOLEAN },
    { "logical", FIT_FORM_BOOLEAN },
    { "date", FIT_FORM_DATE },
    { "named", FIT_FORM_NAMED },
    { "IfcDate", FIT_FORM_DATE },
    { "IfcDuration", FIT_FORM_DURATION },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (forms); i++)
    if (g_str_equal (forms[i].name, name))
      return forms[i].form;
  return fallback;
}

static double
read_bound (const char *text, double fallback)
{
  return *text != '\0' ? g_ascii_strtod (text + strspn (text, "<=>"), NULL) : fallback;
}

static void
add_defined_type (char **cells, gpointer user_data)
{
  Types *types = user_data;
  FitDataType *type = g_new (FitDataType, 1);
  g_auto (GStrv) versions = g_strsplit (cells[VERSIONS], ",", -1);

  *type = (FitDataType){
    .name = cells[TYPE],
    .form = find_form (cells[ROOT], find_form (cells[BASE], FIT_FORM_OTHER)),
    .quantity = fit_quantity_find (cells[ROOT]),
    .minimum = read_bound (cells[MINIMUM], -INFINITY),
    .minimum_is_excluded = strchr (cells[MINIMUM], '=') == NULL,
    .maximum = read_bound (cells[MAXIMUM], INFINITY),
    .max_length = (guint) read_bound (cells[MAX_LENGTH], 0),
  };
  for (int version = 0; version < FIT_N_VERSIONS; version++)
    if (g_strv_contains ((const char *const *) versions, fit_version_get_name (version)))
      type->versions |= 1U << version;
  g_hash_table_insert (types->by_upper_name, g_ascii_strup (type->name, -1), type);
}

static void
add_entity (char **cells, gpointer user_data)
{
  Types *types = user_data;
  FitDataType *type = g_new (FitDataType, 1);
  const FitDataType *label = g_hash_table_lookup (types->by_upper_name, "IFCLABEL");

  *type = (FitDataType){
    .name = cells[0],
    .form = find_form (cells[1], FIT_FORM_OTHER),
    .is_entity = TRUE,
    .created_entity = fit_data_file_cell_or_null (cells[2]),
    .name_attributes = g_strsplit (cells[3], ",", -1),
    .versions = G_MAXUINT,
    .max_length = label->max_length,
  };
  g_hash_table_insert (types->by_upper_name, g_ascii_strup (type->name, -1), type);
  g_ptr_array_add (types->entities, type);
}

static gpointer
load_types (gpointer unused)
{
  static Types types;

  types = (Types){ g_hash_table_new (g_str_hash, g_str_equal), g_ptr_array_new () };
  fit_data_file_read_rows ("standard/data-types.tsv", N_COLUMNS, add_defined_type, &types);
  fit_data_file_read_rows ("references.tsv", 4, add_entity, &types);
  return &types;
}

static const Types *
get_types (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, load_types, NULL);
}

const FitDataType *
fit_data_type_find (const char *name)
{
  char upper[MAX_NAME_LENGTH];
  gsize length = 0;

  for (; *name != '\0' && length < sizeof upper - 1; name++)
    upper[length++] = (char) (*name >= 'a' && *name <= 'z' ? *name - 'a' + 'A' : *name);
  upper[length] = '\0';
  return g_hash_table_lookup (get_types ()->by_upper_name, upper);
}

const GPtrArray *
fit_data_type_list_entities (void)
{
  return get_types ()->entities;
}

gboolean
fit_data_type_is_numeric (const FitDataType *self)
{
  return self->form == FIT_FORM_REAL || self->form == FIT_FORM_INTEGER;
}
