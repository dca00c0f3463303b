#include "model/form/fit-all-fields.h"

#include "base/fit-progress.h"

typedef struct
{
  GHashTable *keys;
  GHashTable *by_set; /* a section's name → its columns; "" is for the attributes */
  GPtrArray *set_names;
} Collection;

static void
collect (Collection *collection, const char *set_name, const GPtrArray *fields)
{
  GPtrArray *columns = g_hash_table_lookup (collection->by_set, set_name);

  if (columns == NULL)
    {
      columns = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_field_free);
      g_ptr_array_add (collection->set_names, g_strdup (set_name));
      g_hash_table_insert (collection->by_set,
                           collection->set_names->pdata[collection->set_names->len - 1], columns);
    }
  for (guint i = 0; i < fields->len; i++)
    {
      const FitField *field = fields->pdata[i];
      FitField *column;

      /* Tables have the room in a column that is only to be read, as it may be an inferred one. */
      if (field->spec.kind == FIT_VALUE_COMPLEX || field->sort == FIT_FIELD_ROOM)
        continue;
      column = g_hash_table_lookup (collection->keys, field->key);
      if (column == NULL)
        {
          column = field->definition != NULL ? fit_field_new_from_template (field->definition)
                                             : fit_field_copy (field);
          g_ptr_array_add (columns, column);
          g_hash_table_insert (collection->keys, column->key, column);
        }
      if (field->fact != NULL)
        column->fact = field->fact;
    }
}

static void
move_columns (Collection *collection, const char *set_name, GPtrArray *all)
{
  GPtrArray *columns = g_hash_table_lookup (collection->by_set, set_name);

  while (columns != NULL && columns->len > 0)
    g_ptr_array_add (all, g_ptr_array_steal_index (columns, 0));
}

static GPtrArray *
list_all (FitDocument *document, const GPtrArray *terminals, gboolean as_stored,
          GCancellable *cancellable, GError **error)
{
  FitVersion version = fit_document_get_version (document);
  const GPtrArray *standard = fit_catalogue_get_sets (version);
  const GPtrArray *facts = fit_fact_table_list ();
  g_autoptr (GHashTable) keys = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) set_names = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) by_set =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_ptr_array_unref);
  Collection collection = { keys, by_set, set_names };
  GPtrArray *all;

  for (guint t = 0; t < terminals->len; t++)
    {
      g_autoptr (FitForm) form = NULL;
      const GPtrArray *sections;

      if (!fit_progress_report (cancellable, t, terminals->len, error))
        return NULL;
      form = fit_form_new (document, terminals->pdata[t]);
      collect (&collection, "", form->attributes);
      sections = as_stored ? form->stored->sections : form->sections;
      for (guint i = 0; i < sections->len; i++)
        collect (&collection, ((FitSection *) sections->pdata[i])->name,
                 ((FitSection *) sections->pdata[i])->fields);
    }

  all = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_field_free);
  move_columns (&collection, "", all);
  for (guint i = 0; i < standard->len; i++)
    move_columns (&collection, ((const FitSetTemplate *) standard->pdata[i])->name, all);
  for (guint i = 0; i < facts->len; i++)
    if (((const FitFact *) facts->pdata[i])->homes[version] != NULL)
      move_columns (&collection, ((const FitFact *) facts->pdata[i])->homes[version]->sets[0], all);
  for (guint i = 0; i < set_names->len; i++)
    move_columns (&collection, set_names->pdata[i], all);
  return all;
}

GPtrArray *
fit_all_fields_list (FitDocument *document, const GPtrArray *terminals, GCancellable *cancellable,
                     GError **error)
{
  return list_all (document, terminals, FALSE, cancellable, error);
}

GPtrArray *
fit_all_fields_list_stored (FitDocument *document, const GPtrArray *terminals,
                            GCancellable *cancellable, GError **error)
{
  return list_all (document, terminals, TRUE, cancellable, error);
}
