#include "model/form/fit-form-cache.h"

#include <string.h>

#include "model/form/fit-fact.h"

#define MAX_NAMES 4096

static void
key_entry_free (gpointer data)
{
  FitKeyEntry *self = data;

  g_clear_pointer (&self->other.field, fit_field_free);
  g_ptr_array_unref (self->inherited);
  g_ptr_array_unref (self->own);
  g_free (self->key);
  g_free (self);
}

static void
set_entry_free (gpointer data)
{
  FitSetEntry *self = data;

  g_clear_pointer (&self->shared, fit_section_unref);
  g_ptr_array_unref (self->fields);
  g_free (self->name);
  g_free (self);
}

static void
names_entry_free (gpointer data)
{
  fit_names_unref (((FitNamesEntry *) data)->names);
  g_free (data);
}

static FitKeyEntry *
obtain_key (FitFormCache *self, const char *key)
{
  FitKeyEntry *entry = g_hash_table_lookup (self->by_key, key);

  if (entry != NULL)
    return entry;
  entry = g_new (FitKeyEntry, 1);
  *entry = (FitKeyEntry){ g_strdup (key), fit_fact_of_key (key), .own = g_ptr_array_new (),
                          .inherited = g_ptr_array_new () };
  g_hash_table_insert (self->by_key, entry->key, entry);
  return entry;
}

static FitSetEntry *
obtain_set (FitFormCache *self, const char *name)
{
  FitSetEntry *entry = g_hash_table_lookup (self->by_set_name, name);

  if (entry != NULL)
    return entry;
  entry = g_new (FitSetEntry, 1);
  *entry = (FitSetEntry){ g_strdup (name), .fields = g_ptr_array_new () };
  g_hash_table_insert (self->by_set_name, entry->name, entry);
  return entry;
}

static FitFormCache *
cache_new (const GPtrArray *catalogue)
{
  FitFormCache *self = g_new (FitFormCache, 1);

  *self = (FitFormCache){
    .catalogue = catalogue,
    .language = fit_language_get_current (),
    .templates = g_new0 (FitTemplateEntry, catalogue->len),
    .by_key = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, key_entry_free),
    .by_set_name = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, set_entry_free),
    .by_names = g_hash_table_new_full (NULL, NULL, NULL, names_entry_free),
    .type_turn = 1,
    .keys = g_ptr_array_new (),
    .sets = g_ptr_array_new (),
    .twice_sets = g_hash_table_new (NULL, NULL),
  };
  for (guint i = 0; i < catalogue->len; i++)
    {
      const FitSetTemplate *set = catalogue->pdata[i];

      self->templates[i] = (FitTemplateEntry){ set, obtain_set (self, set->name) };
      if (set->condition_concept != NULL)
        self->templates[i].condition = obtain_key (self, set->condition_concept);
    }
  return self;
}

static void
cache_free (gpointer data)
{
  FitFormCache *self = data;

  for (guint i = 0; i < self->catalogue->len; i++)
    {
      const FitTemplateEntry *entry = &self->templates[i];

      for (guint p = 0; entry->properties != NULL && p < entry->definition->properties->len; p++)
        {
          g_clear_pointer (&entry->properties[p].filled.field, fit_field_free);
          fit_field_free (entry->properties[p].blank);
        }
      g_free (entry->properties);
    }
  g_hash_table_unref (self->twice_sets);
  g_ptr_array_unref (self->sets);
  g_ptr_array_unref (self->keys);
  g_clear_pointer (&self->inherited, g_ptr_array_unref);
  g_hash_table_unref (self->by_names);
  g_hash_table_unref (self->by_set_name);
  g_hash_table_unref (self->by_key);
  g_free (self->templates);
  g_free (self);
}

FitFormCache *
fit_form_cache_begin (FitRecords *records, const FitTerminal *type)
{
  const GPtrArray *catalogue = fit_catalogue_get_sets (records->version);
  FitFormCache *self = g_datalist_get_data (&records->caches, "forms");
  GPtrArray *inherited = type != NULL ? fit_properties_recall (records, type->record) : NULL;

  /* A text is understood by the current language's labels first. */
  if (self == NULL || self->catalogue != catalogue ||
      self->language != fit_language_get_current () ||
      g_hash_table_size (self->by_names) > MAX_NAMES)
    {
      self = cache_new (catalogue);
      g_datalist_set_data_full (&records->caches, "forms", self, cache_free);
    }
  self->turn++;
  self->type_turn += inherited != self->inherited;
  g_clear_pointer (&self->inherited, g_ptr_array_unref);
  self->inherited = inherited;
  g_ptr_array_set_size (self->keys, 0);
  g_ptr_array_set_size (self->sets, 0);
  if (g_hash_table_size (self->twice_sets) > 0)
    g_hash_table_remove_all (self->twice_sets);
  return self;
}

FitKeyEntry *
fit_form_cache_use_key (FitFormCache *self, FitKeyEntry *entry)
{
  if (entry->turn == self->turn)
    return entry;
  entry->turn = self->turn;
  entry->shown = NULL;
  entry->own->len = entry->inherited->len = 0;
  g_ptr_array_add (self->keys, entry);
  return entry;
}

FitSetEntry *
fit_form_cache_use_set (FitFormCache *self, FitSetEntry *entry)
{
  if (entry->turn == self->turn)
    return entry;
  *entry = (FitSetEntry){ entry->name,     entry->shared,
                          self->turn,      { FIT_STEP_NO_ID, FIT_STEP_NO_ID },
                          .applies = TRUE, .fields = entry->fields };
  entry->fields->len = 0;
  return entry;
}

const FitNamesEntry *
fit_form_cache_find_names (FitFormCache *self, FitNames *names)
{
  FitNamesEntry *entry = g_hash_table_lookup (self->by_names, names);

  if (entry != NULL)
    return entry;
  entry = g_new (FitNamesEntry, 1);
  *entry = (FitNamesEntry){ fit_names_ref (names), obtain_key (self, names->key),
                            obtain_set (self, names->set_name) };
  g_hash_table_insert (self->by_names, names, entry);
  return entry;
}

FitPropertyEntry *
fit_form_cache_get_properties (FitFormCache *self, FitTemplateEntry *entry)
{
  const GPtrArray *definitions = entry->definition->properties;

  if (entry->properties != NULL)
    return entry->properties;
  entry->properties = g_new (FitPropertyEntry, definitions->len);
  for (guint i = 0; i < definitions->len; i++)
    {
      FitField *blank = fit_field_new_from_template (definitions->pdata[i]);

      entry->properties[i] = (FitPropertyEntry){ obtain_key (self, blank->key), blank };
    }
  return entry->properties;
}

static gboolean
is_as_shared (const FitSetEntry *entry)
{
  const FitSection *shared = entry->shared;
  guint n_fields = entry->fields->len;

  return shared != NULL && shared->definition == entry->definition &&
         shared->applies == entry->applies && shared->fields->len == n_fields &&
         (n_fields == 0 ||
          memcmp (shared->fields->pdata, entry->fields->pdata, n_fields * sizeof (gpointer)) == 0);
}

static FitSection *
obtain_section (FitSetEntry *entry)
{
  FitSection *section;

  if (is_as_shared (entry))
    return fit_section_ref (entry->shared);
  section = fit_section_copy (
      &(FitSection){ entry->name, entry->definition, entry->applies, entry->fields });
  if (!entry->has_own)
    {
      g_clear_pointer (&entry->shared, fit_section_unref);
      entry->shared = fit_section_ref (section);
    }
  return section;
}

void
fit_form_cache_finish (FitFormCache *self, FitForm *form)
{
  for (guint i = 0; i < self->sets->len; i++)
    g_ptr_array_add (form->sections, obtain_section (self->sets->pdata[i]));
}
