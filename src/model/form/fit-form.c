#include "model/form/fit-form.h"

#include <string.h>

#include "model/form/fit-fact.h"
#include "model/form/fit-field-sort.h"
#include "schema/fit-labels.h"

/* Room for those of most forms */
#define N_ATTRIBUTES 8
#define N_SECTIONS 16

static GPtrArray *
fields_new (guint room)
{
  return g_ptr_array_new_full (room, (GDestroyNotify) fit_field_free);
}

FitSection *
fit_section_new (const char *name, GPtrArray *fields)
{
  gsize size = strlen (name) + 1;
  FitSection *self = g_malloc (sizeof *self + size);

  *self = (FitSection){ memcpy (self + 1, name, size), NULL, TRUE, fields, 1 };
  return self;
}

FitSection *
fit_section_copy (const FitSection *self)
{
  FitSection *copy = fit_section_new (self->name, fields_new (self->fields->len));

  copy->definition = self->definition;
  copy->applies = self->applies;
  for (guint i = 0; i < self->fields->len; i++)
    g_ptr_array_add (copy->fields, fit_field_share (self->fields->pdata[i]));
  return copy;
}

FitSection *
fit_section_ref (FitSection *self)
{
  g_atomic_int_inc (&self->n_refs);
  return self;
}

void
fit_section_unref (FitSection *self)
{
  if (!g_atomic_int_dec_and_test (&self->n_refs))
    return;
  g_ptr_array_unref (self->fields);
  g_free (self);
}

static GPtrArray *
sections_new (void)
{
  return g_ptr_array_new_full (N_SECTIONS, (GDestroyNotify) fit_section_unref);
}

static FitForm *
form_new (FitTerminal *terminal)
{
  FitForm *form = g_new (FitForm, 1);

  *form = (FitForm){ terminal, fields_new (N_ATTRIBUTES), sections_new (), form };
  return form;
}

void
fit_form_set_stored_apart (FitForm *self)
{
  FitForm *stored = g_new (FitForm, 1);

  *stored = (FitForm){ self->terminal, g_ptr_array_ref (self->attributes), self->sections, stored };
  self->stored = stored;
  self->sections = sections_new ();
  self->joined = fields_new (N_ATTRIBUTES);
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

/* @copies has what has been copied so far, so that what was one stays one. */
static void
unshare_fields (GPtrArray *fields, GHashTable *copies)
{
  for (guint i = 0; fields != NULL && i < fields->len; i++)
    {
      FitField *copy = g_hash_table_lookup (copies, fields->pdata[i]);

      copy = copy != NULL ? fit_field_share (copy) : fit_field_copy (fields->pdata[i]);
      g_hash_table_insert (copies, fields->pdata[i], copy);
      fit_field_free (fields->pdata[i]);
      fields->pdata[i] = copy;
    }
}

static void
unshare_sections (GPtrArray *sections, GHashTable *copies)
{
  for (guint i = 0; i < sections->len; i++)
    {
      FitSection *shared = sections->pdata[i];
      FitSection *copy = g_hash_table_lookup (copies, shared);

      sections->pdata[i] = copy != NULL ? fit_section_ref (copy) : fit_section_copy (shared);
      if (copy == NULL)
        unshare_fields (((FitSection *) sections->pdata[i])->fields, copies);
      g_hash_table_insert (copies, shared, sections->pdata[i]);
      fit_section_unref (shared);
    }
}

void
fit_form_unshare (FitForm *self)
{
  g_autoptr (GHashTable) copies = NULL;

  if (self->is_unshared)
    return;
  self->is_unshared = TRUE;
  copies = g_hash_table_new (NULL, NULL);
  unshare_fields (self->attributes, copies);
  unshare_fields (self->joined, copies);
  unshare_sections (self->sections, copies);
  if (self->stored != self)
    unshare_sections (self->stored->sections, copies);
}

/* Where the field with @key stands, or NULL. */
static gpointer *
locate (const GPtrArray *fields, const char *key, guint hash)
{
  for (guint i = 0; i < fields->len; i++)
    {
      const FitField *field = fields->pdata[i];

      if (field->key_hash == hash && g_str_equal (field->key, key))
        return &fields->pdata[i];
    }
  return NULL;
}

static FitSection *
claim_section_at (FitForm *self, guint index)
{
  FitSection *section = self->sections->pdata[index];

  if (g_atomic_int_get (&section->n_refs) > 1)
    {
      self->sections->pdata[index] = fit_section_copy (section);
      fit_section_unref (section);
    }
  return self->sections->pdata[index];
}

FitSection *
fit_form_claim_section (FitForm *self, const char *name)
{
  guint i = 0;

  while (i < self->sections->len &&
         !g_str_equal (((FitSection *) self->sections->pdata[i])->name, name))
    i++;
  if (i == self->sections->len)
    g_ptr_array_add (self->sections, fit_section_new (name, fields_new (1)));
  return claim_section_at (self, i);
}

FitField *
fit_form_claim_field (FitForm *self, const char *key)
{
  guint hash = fit_field_hash_key (key);
  gpointer *place = locate (self->attributes, key, hash);
  g_autoptr (FitField) shared = NULL;

  for (guint i = 0; place == NULL && i < self->sections->len; i++)
    if (locate (((FitSection *) self->sections->pdata[i])->fields, key, hash) != NULL)
      place = locate (claim_section_at (self, i)->fields, key, hash);
  if (place == NULL)
    return NULL;
  shared = *place;
  *place = fit_field_copy (shared);
  return *place;
}

static gboolean
may_lack_stored_fields (const FitForm *self)
{
  for (guint i = 0; self->joined != NULL && i < self->joined->len; i++)
    if (((FitField *) self->joined->pdata[i])->places != NULL)
      return TRUE;
  return self->stored != self && self->is_unshared;
}

FitField *
fit_form_find (const FitForm *self, const char *key)
{
  guint hash = fit_field_hash_key (key);
  gpointer *place = locate (self->attributes, key, hash);

  for (guint i = 0; place == NULL && i < self->sections->len; i++)
    place = locate (((FitSection *) self->sections->pdata[i])->fields, key, hash);
  if (place != NULL)
    return *place;
  /* Only a fact's place is missing above. */
  return may_lack_stored_fields (self) && fit_fact_of_key (key) != NULL
             ? fit_form_find (self->stored, key)
             : NULL;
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
