#include "model/document/fit-likeness.h"

static char *
identify (const FitTerminal *element)
{
  g_autofree char *name = NULL;

  if (element->generic_type != NULL)
    return g_strconcat ("#", element->generic_type->key, NULL);
  if (element->name == NULL || *element->name == '\0')
    return g_strconcat ("#", element->key, NULL);
  name = fit_terminal_dup_type_name (element);
  return g_strconcat ("=", name, NULL);
}

GPtrArray *
fit_likeness_group (const GPtrArray *elements)
{
  g_autoptr (GHashTable) known = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  GPtrArray *groups = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);

  for (guint i = 0; i < elements->len; i++)
    {
      g_autofree char *identity = identify (elements->pdata[i]);
      GPtrArray *group = g_hash_table_lookup (known, identity);

      if (group == NULL)
        {
          group = g_ptr_array_new ();
          g_ptr_array_add (groups, group);
          g_hash_table_insert (known, g_steal_pointer (&identity), group);
        }
      g_ptr_array_add (group, elements->pdata[i]);
    }
  return groups;
}
