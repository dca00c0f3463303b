#include "schema/fit-family.h"

#include <string.h>

#include "schema/fit-data-file.h"

static FitFamily *
find (const GPtrArray *families, const char *name)
{
  for (guint i = 0; i < families->len; i++)
    if (g_strcmp0 (((FitFamily *) families->pdata[i])->name, name) == 0)
      return families->pdata[i];
  return NULL;
}

static void
add_family (char **cells, gpointer families)
{
  FitFamily *family = g_new (FitFamily, 1);

  *family = (FitFamily){ cells[0], cells[1], cells[2], cells[3] };
  for (int version = 0; version < FIT_N_VERSIONS; version++)
    family->kinds[version] = fit_value_new (FIT_VALUE_LIST);
  g_ptr_array_add (families, family);
}

static void
add_kinds (char **cells, gpointer families)
{
  FitFamily *family = find (families, cells[1]);
  FitVersion version;

  if (family == NULL || !fit_version_from_schema_name (cells[0], &version))
    g_error ("data/standard/kinds.tsv is out of date");
  for (char *rest = cells[2]; rest != NULL;)
    {
      const char *kind = strsep (&rest, ",");

      if (!g_str_equal (kind, FIT_KIND_NOT_DEFINED))
        fit_value_append_text (family->kinds[version], fit_data_type_find ("IfcLabel"), kind);
    }
}

static gpointer
load_families (gpointer unused)
{
  GPtrArray *families = g_ptr_array_new ();

  fit_data_file_read_rows ("terminals.tsv", 4, add_family, families);
  fit_data_file_read_rows ("standard/kinds.tsv", 3, add_kinds, families);
  return families;
}

const GPtrArray *
fit_family_list (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, load_families, NULL);
}

const FitFamily *
fit_family_find (const char *name)
{
  return find (fit_family_list (), name);
}

gboolean
fit_family_has_kind (const FitFamily *self, FitVersion version, const char *kind)
{
  for (guint i = 0; i < self->kinds[version]->n_items; i++)
    if (g_strcmp0 (self->kinds[version]->items[i].text, kind) == 0)
      return TRUE;
  return FALSE;
}
