#include "ifc/fit-systems.h"

#include <stdlib.h>
#include <string.h>

#include "base/fit-text.h"

gboolean
fit_systems_exist (FitRecords *records)
{
  return fit_records_find_first (records, "IfcSystem") != FIT_STEP_NO_ID;
}

static char *
read_name (FitRecords *records, guint64 group)
{
  static const char *const attributes[] = { "Name", "LongName", "Description", "ObjectType" };
  g_autoptr (FitStepRecord) system = fit_records_is_a (records, group, "IfcZone")
                                         ? NULL
                                         : fit_records_get_as (records, group, "IfcSystem");

  for (gsize i = 0; i < G_N_ELEMENTS (attributes); i++)
    {
      g_autofree char *text = fit_records_dup_text (records, system, attributes[i]);
      g_autofree char *trimmed = fit_text_trim (text != NULL ? text : "");

      if (*trimmed != '\0')
        return g_steal_pointer (&text);
    }
  return NULL;
}

/* NULL unless it assigns to a system. Thousands of objects ask for the same one. */
static const char *
get_assigned_name (FitRecords *records, guint64 relationship)
{
  GHashTable *cache = fit_records_obtain_cache (records, "system-names", FALSE, g_free);
  g_autoptr (FitStepRecord) record = NULL;
  gpointer name;

  if (g_hash_table_lookup_extended (cache, FIT_STEP_ID_KEY (relationship), NULL, &name))
    return name;
  record = fit_records_get (records, relationship);
  name = read_name (records, fit_records_get_id (records, record, "RelatingGroup"));
  g_hash_table_insert (cache, FIT_STEP_ID_KEY (relationship), name);
  return name;
}

/* The systems of @object itself. Adds to @ports, unless that is NULL, those connected to it. */
static void
collect_own (FitRecords *records, guint64 object, FitSystemFunc func, gpointer data, GArray *ports)
{
  g_autoptr (GArray) relationships = fit_records_find_system_referrers (records, object);

  for (guint i = 0; i < relationships->len; i++)
    {
      guint64 id = FIT_ID_AT (relationships, i);

      if (fit_records_is_a (records, id, "IfcRelAssignsToGroup"))
        {
          const char *name = get_assigned_name (records, id);

          if (name != NULL)
            func (name, id, data);
        }
      else if (ports != NULL)
        {
          g_autoptr (FitStepRecord) connection = fit_records_get (records, id);
          guint64 port = fit_records_get_id (records, connection, "RelatingPort");

          g_array_append_val (ports, port);
        }
    }
}

static void
add_nested (FitRecords *records, guint64 element, GArray *parts)
{
  g_autoptr (GArray) relationships = fit_records_find_structure_referrers (records, element);

  for (guint i = 0; i < relationships->len; i++)
    {
      g_autoptr (FitStepRecord) nesting =
          fit_records_get_as (records, FIT_ID_AT (relationships, i), "IfcRelNests");
      g_autoptr (GArray) nested = NULL;

      if (fit_records_get_id (records, nesting, "RelatingObject") != element)
        continue;
      nested = fit_records_list_ids (records, nesting, "RelatedObjects");
      g_array_append_vals (parts, nested->data, nested->len);
    }
}

void
fit_systems_visit (FitRecords *records, guint64 element, FitSystemFunc func, gpointer data)
{
  g_autoptr (GArray) ports = g_array_new (FALSE, FALSE, sizeof (guint64));

  collect_own (records, element, func, data, ports);
  add_nested (records, element, ports);
  for (guint i = 0; i < ports->len; i++)
    if (fit_records_is_a (records, FIT_ID_AT (ports, i), "IfcPort"))
      collect_own (records, FIT_ID_AT (ports, i), func, data, NULL);
}

static void
add_name (const char *name, guint64 relationship, gpointer names)
{
  g_hash_table_add (names, (gpointer) name);
}

void
fit_systems_collect (FitRecords *records, guint64 element, GHashTable *names)
{
  fit_systems_visit (records, element, add_name, names);
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

const char *const *
fit_systems_sort (FitRecords *records, GHashTable *names)
{
  GHashTable *cache = fit_records_obtain_cache (records, "system-lists", TRUE, g_free);
  guint n_names;
  g_autofree gpointer *list = g_hash_table_get_keys_as_array (names, &n_names);
  g_autofree char *key = NULL;
  gpointer known;

  qsort (list, n_names, sizeof *list, compare_names);
  /* No text has this byte. */
  key = g_strjoinv ("\xff", (char **) list);
  known = g_hash_table_lookup (cache, key);
  if (known == NULL)
    {
      known = g_steal_pointer (&list);
      g_hash_table_insert (cache, g_steal_pointer (&key), known);
    }
  return known;
}
