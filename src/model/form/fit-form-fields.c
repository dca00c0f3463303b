/* The functions of fit-form.h that look through a finished form. */

#include "model/form/fit-form.h"

#include "schema/fit-labels.h"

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
  GHashTable *index = g_hash_table_new (fit_name_hash, g_str_equal);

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
