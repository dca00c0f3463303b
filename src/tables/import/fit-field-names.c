#include "tables/import/fit-field-names.h"

#include "base/fit-text.h"
#include "model/form/fit-all-fields.h"
#include "model/form/fit-ref-fields.h"
#include "schema/fit-labels.h"

struct FitFieldNames
{
  FitVersion version;
  GPtrArray *fields;
  /* Each gives a table from FitField.key to FitField. All but the first are by fit_text_key(). */
  GHashTable *by_name;
  GHashTable *by_similar_name;
  GHashTable *by_label;
  GHashTable *groups; /* a set of texts, by fit_text_key() too */
  guint n_in_model;   /* of the fields, which the catalogue's follow */
};

static GHashTable *
index_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free,
                                (GDestroyNotify) g_hash_table_unref);
}

/* Takes @text. */
static void
enter (GHashTable *index, char *text, FitField *field)
{
  g_autofree char *key = text;
  GHashTable *fields = g_hash_table_lookup (index, key);

  if (*key == '\0')
    return;
  if (fields == NULL)
    {
      fields = g_hash_table_new (g_str_hash, g_str_equal);
      g_hash_table_insert (index, g_steal_pointer (&key), fields);
    }
  g_hash_table_insert (fields, field->key, field);
}

/* @text may be NULL. */
static void
enter_folded (GHashTable *index, const char *text, FitField *field)
{
  if (text != NULL)
    enter (index, fit_text_key (text), field);
}

/* @text may be NULL. */
static void
add_group (FitFieldNames *self, const char *text)
{
  if (text != NULL)
    g_hash_table_add (self->groups, fit_text_key (text));
}

static void
add_field (FitFieldNames *self, FitField *field)
{
  char *name = fit_field_get_lookup_name (field);
  gboolean is_new_set =
      field->set_name != NULL && !fit_field_names_is_group (self, field->set_name);

  enter_folded (field->fact != NULL ? self->by_label : self->by_similar_name, name, field);
  enter (self->by_name, name, field);
  if (field->fact == NULL)
    enter (self->by_name, fit_field_get_exact_name (field), field);
  enter_folded (self->by_label, field->name, field);
  if (is_new_set)
    add_group (self, field->set_name);
  for (const FitLanguage *const *language = fit_language_list (); *language != NULL; language++)
    {
      enter_folded (self->by_label, fit_field_get_label (field, *language), field);
      enter_folded (self->by_label,
                    fit_label_standard_term (field->spec.concept_name, NULL, *language), field);
      if (is_new_set)
        add_group (self, fit_label_set (field->set_name, *language));
    }
}

static gboolean
is_ref_field (gpointer key, gpointer field, gpointer unused)
{
  return fit_ref_fields_have_sort (((FitField *) field)->sort);
}

/* Tables had an exporter's “Classification” or “Documents” before these were fields of their own.
 */
static void
leave_label_to_properties (gpointer label, gpointer fields, gpointer unused)
{
  if (g_hash_table_size (fields) > 1)
    g_hash_table_foreach_remove (fields, is_ref_field, NULL);
}

static void
add_facts (GPtrArray *fields, FitVersion version)
{
  const GPtrArray *facts = fit_fact_table_list ();

  for (guint i = 0; i < facts->len; i++)
    {
      const FitFact *fact = facts->pdata[i];

      if (fact->definitions[version] == NULL)
        continue;
      g_ptr_array_add (fields, fit_field_new_from_template (fact->definitions[version]));
      ((FitField *) fields->pdata[fields->len - 1])->fact = fact;
    }
}

FitFieldNames *
fit_field_names_new (FitDocument *document, GCancellable *cancellable, GError **error)
{
  GPtrArray *fields = fit_all_fields_list_stored (document, fit_document_get_terminals (document),
                                                  cancellable, error);
  FitVersion version = fit_document_get_version (document);
  const GPtrArray *sets = fit_catalogue_get_sets (version);
  FitFieldNames *self;

  if (fields == NULL)
    return NULL;
  self = g_new (FitFieldNames, 1);
  *self =
      (FitFieldNames){ version,      fields,
                       index_new (), index_new (),
                       index_new (), g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                       fields->len };
  for (guint s = 0; s < sets->len; s++)
    {
      const GPtrArray *properties = ((const FitSetTemplate *) sets->pdata[s])->properties;

      for (guint p = 0; p < properties->len; p++)
        g_ptr_array_add (fields, fit_field_new_from_template (properties->pdata[p]));
    }
  add_facts (fields, version);
  for (guint i = 0; i < fields->len; i++)
    add_field (self, fields->pdata[i]);
  g_hash_table_foreach (self->by_label, leave_label_to_properties, NULL);
  for (const FitLanguage *const *language = fit_language_list (); *language != NULL; language++)
    {
      add_group (self, fit_language_translate (*language, NULL, N_ ("Room")));
      add_group (self, fit_language_translate (*language, NULL, N_ ("Storey")));
    }
  return self;
}

void
fit_field_names_free (FitFieldNames *self)
{
  g_hash_table_unref (self->groups);
  g_hash_table_unref (self->by_label);
  g_hash_table_unref (self->by_similar_name);
  g_hash_table_unref (self->by_name);
  g_ptr_array_unref (self->fields);
  g_free (self);
}

GPtrArray *
fit_field_names_list_shown (const FitFieldNames *self)
{
  GPtrArray *shown = g_ptr_array_new ();

  for (guint i = self->n_in_model; i < self->fields->len; i++)
    if (((FitField *) self->fields->pdata[i])->fact != NULL)
      g_ptr_array_add (shown, self->fields->pdata[i]);
  for (guint i = 0; i < self->n_in_model; i++)
    if (fit_field_get_place (self->fields->pdata[i]) == NULL)
      g_ptr_array_add (shown, self->fields->pdata[i]);
  return shown;
}

static gpointer
find_folded (GHashTable *index, const char *text)
{
  g_autofree char *key = fit_text_key (text);

  return g_hash_table_lookup (index, key);
}

GHashTable *
fit_field_names_find_name (const FitFieldNames *self, const char *text)
{
  return g_hash_table_lookup (self->by_name, text);
}

GHashTable *
fit_field_names_find_similar_name (const FitFieldNames *self, const char *text)
{
  return find_folded (self->by_similar_name, text);
}

GHashTable *
fit_field_names_find_label (const FitFieldNames *self, const char *text)
{
  return find_folded (self->by_label, text);
}

gboolean
fit_field_names_is_standard_name (const FitFieldNames *self, const char *text)
{
  return fit_catalogue_find_property (self->version, text) != NULL;
}

gboolean
fit_field_names_is_group (const FitFieldNames *self, const char *text)
{
  return find_folded (self->groups, text) != NULL;
}
