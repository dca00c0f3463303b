#include "model/changes/fit-change-targets.h"

#include <string.h>

#include "model/changes/fit-operation.h"
#include "model/form/fit-lookup.h"

typedef struct
{
  FitDocument *document;
  const FitChangeSet *changes;
  GHashTable *unsettled;
  GHashTable *settled; /* a key of the changes → FitTerminal, unless it is plainly its GlobalId */
} Search;

static gboolean
is_called (const FitTerminal *terminal, const char *name)
{
  return terminal != NULL && name != NULL && g_strcmp0 (terminal->name, name) == 0;
}

static void
settle (Search *search, const char *key, const char *noted_name)
{
  FitTerminal *by_key = fit_document_lookup (search->document, key);
  g_autoptr (GError) error = NULL;
  const FitChange *naming;
  const char *name;
  FitTerminal *terminal;

  if (key == NULL || (by_key != NULL && by_key->key == by_key->global_id) ||
      g_hash_table_contains (search->settled, key) ||
      g_hash_table_contains (search->unsettled, key))
    return;
  naming = fit_change_set_find (search->changes, key, FIT_ATTRIBUTE_NAME);
  name = naming != NULL ? fit_value_get_text (naming->old_value)
                        : fit_change_set_find_name (search->changes, key);
  if (naming == NULL && name == NULL)
    name = noted_name;

  /* It may have its new name already. */
  terminal = naming != NULL && is_called (by_key, fit_value_get_text (naming->new_value))
                 ? by_key
                 : fit_lookup_by_id (search->document, key, name, &error);
  if (terminal != NULL && name != NULL && !is_called (terminal, name) &&
      (naming == NULL || !is_called (terminal, fit_value_get_text (naming->new_value))))
    terminal = NULL;

  if (terminal != NULL)
    g_hash_table_insert (search->settled, (gpointer) key, terminal);
  else if (error != NULL || by_key != NULL)
    g_hash_table_insert (search->unsettled, g_strdup (key),
                         error != NULL ? g_strdup (error->message) : NULL);
}

/* Two records of one file are not one terminal of another, whatever their names or numbers. */
static void
unsettle_rivals (Search *search)
{
  g_autoptr (GHashTable) counts = g_hash_table_new (NULL, NULL);
  GHashTableIter iter;
  gpointer key;
  gpointer terminal;

  g_hash_table_iter_init (&iter, search->settled);
  while (g_hash_table_iter_next (&iter, &key, &terminal))
    if (strchr (key, '#') != NULL)
      g_hash_table_insert (
          counts, terminal,
          GUINT_TO_POINTER (GPOINTER_TO_UINT (g_hash_table_lookup (counts, terminal)) + 1));
  g_hash_table_iter_init (&iter, search->settled);
  while (g_hash_table_iter_next (&iter, &key, &terminal))
    if (g_str_equal (key, ((FitTerminal *) terminal)->key))
      g_hash_table_iter_remove (&iter);
    else if (GPOINTER_TO_UINT (g_hash_table_lookup (counts, terminal)) > 1 ||
             g_hash_table_contains (search->unsettled, ((FitTerminal *) terminal)->key))
      {
        g_hash_table_insert (
            search->unsettled, g_strdup (key),
            g_strdup (
                _ ("Several terminals had this GlobalId, and nothing tells which is meant.")));
        g_hash_table_iter_remove (&iter);
      }
}

static void
replace_key (const Search *search, char **key)
{
  const FitTerminal *terminal = *key != NULL ? g_hash_table_lookup (search->settled, *key) : NULL;

  if (terminal == NULL)
    return;
  g_free (*key);
  *key = g_strdup (terminal->key);
}

static void
replace_type (const Search *search, FitValue **value)
{
  g_autoptr (FitValue) shared = *value;

  *value = fit_value_copy (shared);
  if (*value != NULL)
    replace_key (search, &(*value)->items[0].text);
}

static FitChangeSet *
copy_with_own_keys (const Search *search)
{
  FitChangeSet *copy = fit_change_set_new ();

  for (const GList *link = fit_change_set_list (search->changes); link != NULL; link = link->next)
    {
      FitChange *change = fit_change_copy (link->data);

      replace_key (search, &change->terminal);
      if (fit_operation_get_info (change->operation)->names_terminals)
        {
          replace_type (search, &change->old_value);
          replace_type (search, &change->new_value);
        }
      fit_change_set_add (copy, change);
    }
  return copy;
}

FitChangeTargets
fit_change_targets_find (FitDocument *document, const FitChangeSet *changes)
{
  g_autoptr (GHashTable) settled = g_hash_table_new (g_str_hash, g_str_equal);
  Search search = { document, changes,
                    g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free), settled };
  FitChangeSet *copy;

  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    {
      const FitChange *change = link->data;

      settle (&search, change->terminal, NULL);
      if (!fit_operation_get_info (change->operation)->names_terminals)
        continue;
      settle (&search, fit_value_get_text (change->old_value), change->old_type_name);
      settle (&search, fit_value_get_text (change->new_value), change->new_type_name);
    }
  unsettle_rivals (&search);
  copy = g_hash_table_size (settled) > 0 ? copy_with_own_keys (&search) : NULL;
  return (FitChangeTargets){ copy != NULL ? copy : changes, search.unsettled, copy };
}

void
fit_change_targets_clear (FitChangeTargets *self)
{
  g_clear_pointer (&self->copy, fit_change_set_free);
  g_clear_pointer (&self->unsettled, g_hash_table_unref);
}

FitTerminal *
fit_change_targets_get (const FitChangeTargets *self, FitDocument *document, const char *key)
{
  return key != NULL && !g_hash_table_contains (self->unsettled, key)
             ? fit_document_lookup (document, key)
             : NULL;
}
