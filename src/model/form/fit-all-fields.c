#include "model/form/fit-all-fields.h"

#include "base/fit-progress.h"

struct FitAllFields
{
  GHashTable *entries; /* FitColumnEntry by the first FitField with its key */
  GHashTable *by_set;  /* a section's name → its columns; "" is for the attributes */
  GPtrArray *set_names;
  GPtrArray *current; /* the columns of the set that was begun */
};

static guint
hash_field (gconstpointer field)
{
  return ((const FitField *) field)->key_hash;
}

static gboolean
have_same_key (gconstpointer a, gconstpointer b)
{
  const char *first = ((const FitField *) a)->key;
  const char *second = ((const FitField *) b)->key;

  return first == second || g_str_equal (first, second);
}

static void
entry_free (gpointer data)
{
  g_clear_pointer (&((FitColumnEntry *) data)->field, fit_field_free);
  g_free (data);
}

FitAllFields *
fit_all_fields_new (void)
{
  FitAllFields *self = g_new (FitAllFields, 1);

  *self = (FitAllFields){
    g_hash_table_new_full (hash_field, have_same_key, (GDestroyNotify) fit_field_free, entry_free),
    g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_ptr_array_unref),
    g_ptr_array_new_with_free_func (g_free),
  };
  return self;
}

void
fit_all_fields_free (FitAllFields *self)
{
  g_hash_table_unref (self->by_set);
  g_ptr_array_unref (self->set_names);
  g_hash_table_unref (self->entries);
  g_free (self);
}

void
fit_all_fields_begin_set (FitAllFields *self, const char *name)
{
  self->current = g_hash_table_lookup (self->by_set, name);
  if (self->current != NULL)
    return;
  self->current = g_ptr_array_new ();
  g_ptr_array_add (self->set_names, g_strdup (name));
  g_hash_table_insert (self->by_set, self->set_names->pdata[self->set_names->len - 1],
                       self->current);
}

const FitColumnEntry *
fit_all_fields_obtain (FitAllFields *self, const FitField *field)
{
  FitColumnEntry *entry = g_hash_table_lookup (self->entries, field);

  if (entry != NULL)
    return entry;
  entry = g_new (FitColumnEntry, 1);
  *entry = (FitColumnEntry){ .number = g_hash_table_size (self->entries) };
  g_hash_table_insert (self->entries, fit_field_share (field), entry);
  return entry;
}

const FitColumnEntry *
fit_all_fields_add (FitAllFields *self, const FitField *field)
{
  FitColumnEntry *entry = (FitColumnEntry *) fit_all_fields_obtain (self, field);

  /* Tables have the room in a column that is only to be read, as it may be an inferred one. */
  if (field->spec.kind == FIT_VALUE_COMPLEX || field->sort == FIT_FIELD_ROOM)
    return entry;
  if (entry->field == NULL)
    {
      entry->field = field->definition != NULL ? fit_field_new_from_template (field->definition)
                                               : fit_field_copy (field);
      g_ptr_array_add (self->current, entry->field);
    }
  if (field->fact != NULL)
    entry->field->fact = field->fact;
  return entry;
}

guint
fit_all_fields_count_entries (const FitAllFields *self)
{
  return g_hash_table_size (self->entries);
}

static void
move_columns (FitAllFields *self, const char *set_name, GPtrArray *all)
{
  GPtrArray *columns = g_hash_table_lookup (self->by_set, set_name);

  for (guint i = 0; columns != NULL && i < columns->len; i++)
    g_ptr_array_add (all, fit_field_share (columns->pdata[i]));
  g_hash_table_remove (self->by_set, set_name);
}

GPtrArray *
fit_all_fields_finish (FitAllFields *self, FitVersion version)
{
  const GPtrArray *standard = fit_catalogue_get_sets (version);
  const GPtrArray *facts = fit_fact_table_list ();
  GPtrArray *all = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_field_free);

  move_columns (self, "", all);
  for (guint i = 0; i < standard->len; i++)
    move_columns (self, ((const FitSetTemplate *) standard->pdata[i])->name, all);
  for (guint i = 0; i < facts->len; i++)
    if (((const FitFact *) facts->pdata[i])->homes[version] != NULL)
      move_columns (self, ((const FitFact *) facts->pdata[i])->homes[version]->sets[0], all);
  for (guint i = 0; i < self->set_names->len; i++)
    move_columns (self, self->set_names->pdata[i], all);
  return all;
}

static void
add_set (FitAllFields *self, const char *name, const GPtrArray *fields)
{
  fit_all_fields_begin_set (self, name);
  for (guint i = 0; i < fields->len; i++)
    fit_all_fields_add (self, fields->pdata[i]);
}

static GPtrArray *
list_all (FitDocument *document, const GPtrArray *terminals, gboolean as_stored,
          GCancellable *cancellable, GError **error)
{
  g_autoptr (FitAllFields) self = fit_all_fields_new ();

  for (guint t = 0; t < terminals->len; t++)
    {
      g_autoptr (FitForm) form = NULL;
      const GPtrArray *sections;

      if (!fit_progress_report (cancellable, t, terminals->len, error))
        return NULL;
      form = fit_form_new (document, terminals->pdata[t]);
      add_set (self, "", form->attributes);
      sections = as_stored ? form->stored->sections : form->sections;
      for (guint i = 0; i < sections->len; i++)
        add_set (self, ((FitSection *) sections->pdata[i])->name,
                 ((FitSection *) sections->pdata[i])->fields);
    }
  return fit_all_fields_finish (self, fit_document_get_version (document));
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
