#include "model/form/fit-form.h"

#include "model/form/fit-field-sort.h"
#include "schema/fit-labels.h"

static void
section_free (gpointer data)
{
  FitSection *section = data;

  g_ptr_array_unref (section->fields);
  g_free (section->name);
  g_free (section);
}

static FitForm *
form_new (FitTerminal *terminal)
{
  FitForm *form = g_new (FitForm, 1);

  *form = (FitForm){ terminal, g_ptr_array_new_with_free_func ((GDestroyNotify) fit_field_free),
                     g_ptr_array_new_with_free_func (section_free) };
  return form;
}

static FitForm *
build (FitDocument *document, FitTerminal *terminal, const char *key, gboolean with_all_sets)
{
  FitForm *form = form_new (terminal);

  for (FitFieldSort sort = 0; sort < FIT_N_FIELD_SORTS; sort++)
    fit_field_sort_get_info (sort)->read (document, form, key, with_all_sets);
  return form;
}

FitForm *
fit_form_new (FitDocument *document, FitTerminal *terminal)
{
  return build (document, terminal, NULL, FALSE);
}

FitForm *
fit_form_new_without_attributes (FitDocument *document, FitTerminal *terminal)
{
  FitForm *form = form_new (terminal);

  fit_property_fields.read (document, form, NULL, FALSE);
  return form;
}

FitForm *
fit_form_new_with_all_sets (FitDocument *document, FitTerminal *terminal)
{
  return build (document, terminal, NULL, TRUE);
}

FitForm *
fit_form_new_for_key (FitDocument *document, FitTerminal *terminal, const char *key)
{
  return build (document, terminal, key, FALSE);
}

FitForm *
fit_form_new_for_key_in_all_sets (FitDocument *document, FitTerminal *terminal, const char *key)
{
  return build (document, terminal, key, TRUE);
}

void
fit_form_free (FitForm *self)
{
  g_ptr_array_unref (self->sections);
  g_ptr_array_unref (self->attributes);
  g_free (self);
}

static FitField *
find_field (const GPtrArray *fields, const char *key)
{
  for (guint i = 0; i < fields->len; i++)
    if (g_str_equal (((FitField *) fields->pdata[i])->key, key))
      return fields->pdata[i];
  return NULL;
}

FitField *
fit_form_find (const FitForm *self, const char *key)
{
  FitField *field = find_field (self->attributes, key);

  for (guint i = 0; field == NULL && i < self->sections->len; i++)
    field = find_field (((FitSection *) self->sections->pdata[i])->fields, key);
  return field;
}

GHashTable *
fit_form_index (const FitForm *self)
{
  GHashTable *index = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i <= self->sections->len; i++)
    {
      const GPtrArray *fields =
          i == 0 ? self->attributes : ((FitSection *) self->sections->pdata[i - 1])->fields;

      for (guint j = 0; j < fields->len; j++)
        g_hash_table_insert (index, ((FitField *) fields->pdata[j])->key, fields->pdata[j]);
    }
  return index;
}

GPtrArray *
fit_form_list_properties (const FitForm *self)
{
  GPtrArray *properties = g_ptr_array_new ();

  for (guint i = 0; i < self->sections->len; i++)
    {
      const GPtrArray *fields = ((FitSection *) self->sections->pdata[i])->fields;

      for (guint j = 0; j < fields->len; j++)
        if (((FitField *) fields->pdata[j])->spec.kind != FIT_VALUE_COMPLEX)
          g_ptr_array_add (properties, fields->pdata[j]);
    }
  return properties;
}

const char *
fit_section_get_label (const FitSection *self, const FitLanguage *language)
{
  const char *label = fit_label_set (self->name, language);

  return label != NULL ? label : self->name;
}

gboolean
fit_section_has_required (const FitSection *self)
{
  for (guint i = 0; i < self->fields->len; i++)
    if (((FitField *) self->fields->pdata[i])->is_required)
      return TRUE;
  return FALSE;
}

void
fit_section_count (const FitSection *self, guint *n_set, guint *n_fields)
{
  *n_set = *n_fields = 0;
  for (guint i = 0; i < self->fields->len; i++)
    {
      const FitField *field = self->fields->pdata[i];

      *n_fields += field->spec.kind != FIT_VALUE_COMPLEX;
      *n_set += fit_field_is_filled (field) || field->is_mixed;
    }
}
