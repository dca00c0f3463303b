#include "model/document/fit-likeness.h"

typedef char *(*Identify) (const FitTerminal *element);

static gboolean
is_named (const FitTerminal *terminal)
{
  return terminal->name != NULL && *terminal->name != '\0';
}

static char *
dup_own_name (const FitTerminal *element)
{
  return fit_terminal_dup_type_name (&(FitTerminal){ .name = element->name });
}

static char *
identify_type (const FitTerminal *element)
{
  g_autofree char *name = NULL;

  if (element->generic_type != NULL)
    return g_strconcat ("#", element->generic_type->key, NULL);
  if (!is_named (element))
    return g_strconcat ("#", element->key, NULL);
  name = dup_own_name (element);
  return g_strconcat ("=", name, NULL);
}

/* The type's name alone would not do, as Revit may call a chair's and a toilet's "Standard". */
static char *
identify_product (const FitTerminal *element)
{
  const FitTerminal *type = element->generic_type;
  g_autofree char *name = NULL;

  if (type == NULL || !is_named (type))
    return identify_type (element);
  name = dup_own_name (type->occurrences->pdata[0]);
  return g_strconcat ("+", type->name, "\n", name, NULL);
}

static GPtrArray *
group (const GPtrArray *elements, Identify identify)
{
  g_autoptr (GHashTable) known = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  GPtrArray *groups = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);

  for (guint i = 0; i < elements->len; i++)
    {
      g_autofree char *identity = identify (elements->pdata[i]);
      GPtrArray *members = g_hash_table_lookup (known, identity);

      if (members == NULL)
        {
          members = g_ptr_array_new ();
          g_ptr_array_add (groups, members);
          g_hash_table_insert (known, g_steal_pointer (&identity), members);
        }
      g_ptr_array_add (members, elements->pdata[i]);
    }
  return groups;
}

GPtrArray *
fit_likeness_group_by_type (const GPtrArray *elements)
{
  return group (elements, identify_type);
}

GPtrArray *
fit_likeness_group_by_product (const GPtrArray *elements)
{
  return group (elements, identify_product);
}

GPtrArray *
fit_likeness_extend (FitDocument *document, const GPtrArray *candidates)
{
  const GPtrArray *terminals = fit_document_get_top_terminals (document);
  g_autoptr (GHashTable) products = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) given = g_hash_table_new (NULL, NULL);
  GPtrArray *all = g_ptr_array_new ();

  for (guint i = 0; i < candidates->len; i++)
    {
      g_hash_table_add (given, candidates->pdata[i]);
      g_hash_table_add (products, identify_product (candidates->pdata[i]));
      g_ptr_array_add (all, candidates->pdata[i]);
    }
  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];
      g_autofree char *product =
          terminal->role == FIT_ROLE_CANDIDATE && !g_hash_table_contains (given, terminal)
              ? identify_product (terminal)
              : NULL;

      if (product != NULL && g_hash_table_contains (products, product))
        g_ptr_array_add (all, terminal);
    }
  return all;
}
