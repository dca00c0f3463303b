#include "model/form/fit-form.h"

#include "model/form/fit-fact.h"
#include "model/form/fit-field-sort.h"
#include "schema/fit-labels.h"

static void
section_clear (gpointer data)
{
  FitSection *section = data;

  g_ptr_array_unref (section->fields);
  g_free (section->name);
}

FitSection *
fit_section_new (const char *name, GPtrArray *fields)
{
  FitSection *self = g_rc_box_new (FitSection);

  *self = (FitSection){ .name = g_strdup (name), .applies = TRUE, .fields = fields };
  return self;
}

FitSection *
fit_section_ref (FitSection *self)
{
  return g_rc_box_acquire (self);
}

void
fit_section_unref (FitSection *self)
{
  g_rc_box_release_full (self, section_clear);
}

static GPtrArray *
sections_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) fit_section_unref);
}

static FitForm *
form_new (FitTerminal *terminal)
{
  FitForm *form = g_new (FitForm, 1);

  *form = (FitForm){ terminal, g_ptr_array_new_with_free_func ((GDestroyNotify) fit_field_free),
                     sections_new (), form };
  return form;
}

void
fit_form_set_stored_apart (FitForm *self)
{
  FitForm *stored = g_new (FitForm, 1);

  *stored = (FitForm){ self->terminal, g_ptr_array_ref (self->attributes), self->sections, stored };
  self->stored = stored;
  self->sections = sections_new ();
  self->joined = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_field_free);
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
  if (self->stored != self)
    fit_form_free (self->stored);
  g_clear_pointer (&self->joined, g_ptr_array_unref);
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
  /* Only a fact's place is missing above. */
  if (field == NULL && self->stored != self && fit_fact_of_key (key) != NULL)
    return fit_form_find (self->stored, key);
  return field;
}

FitField *
fit_form_find_like (const FitForm *self, const FitField *field)
{
  return fit_form_find (field->fact != NULL ? self : self->stored, field->key);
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
  for (guint i = 0; self->joined != NULL && i < self->joined->len; i++)
    {
      const FitField *field = self->joined->pdata[i];

      for (guint p = 0; field->places != NULL && p < field->places->len; p++)
        if (!g_str_equal (((FitField *) field->places->pdata[p])->key, field->key))
          g_hash_table_insert (index, ((FitField *) field->places->pdata[p])->key,
                               field->places->pdata[p]);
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
