/* The functions of fit-lookup.h that find fields. */

#include "model/form/fit-lookup.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "model/form/fit-fact.h"

static GPtrArray *
list_fields (const FitForm *form)
{
  GPtrArray *fields = fit_form_list_properties (form->stored);

  g_ptr_array_extend_and_steal (fields, fit_fact_list_vacant_homes (form));
  g_ptr_array_extend (fields, form->attributes, NULL, NULL);
  return fields;
}

static const FitSection *
find_section (const FitForm *form, const FitField *field)
{
  for (guint i = 0; i < form->sections->len; i++)
    if (g_ptr_array_find (((FitSection *) form->sections->pdata[i])->fields, field, NULL))
      return form->sections->pdata[i];
  return form->stored != form ? find_section (form->stored, field) : NULL;
}

static gboolean
has_full_name (const FitField *field, const char *full_name)
{
  gsize length = field->set_name != NULL ? strlen (field->set_name) : 0;

  if (field->set_name == NULL)
    return g_str_equal (field->name, full_name);
  return strncmp (full_name, field->set_name, length) == 0 && full_name[length] == '.' &&
         g_str_equal (full_name + length + 1, field->name);
}

static gboolean
has_exact_name (const FitField *field, const char *name)
{
  g_autofree char *exact = *name == '"' ? fit_field_get_exact_name (field) : NULL;

  return g_strcmp0 (exact, name) == 0;
}

/* Of FitField, each with a key of its own. */
static GPtrArray *
list_named (const GPtrArray *fields, const char *full_name)
{
  GPtrArray *named = g_ptr_array_new ();

  for (guint i = 0; i < fields->len; i++)
    {
      FitField *field = fields->pdata[i];

      if ((has_full_name (field, full_name) || has_exact_name (field, full_name)) &&
          (named->len == 0 || !g_str_equal (((FitField *) named->pdata[0])->key, field->key)))
        g_ptr_array_add (named, field);
    }
  return named;
}

gboolean
fit_lookup_is_ambiguous (const FitForm *form, const char *full_name)
{
  g_autoptr (GPtrArray) fields = list_fields (form);
  g_autoptr (GPtrArray) named = list_named (fields, full_name);

  return named->len > 1;
}

gboolean
fit_lookup_fail_ambiguous (const char *text, const GPtrArray *fields, GError **error)
{
  g_autofree char *shown = fit_text_printable (text);
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < fields->len; i++)
    {
      g_autofree char *exact = fit_field_get_exact_name (fields->pdata[i]);
      g_autofree char *printable = fit_text_printable (exact);

      g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", printable);
    }
  return fit_fail (error, FIT_ERROR_INVALID,
                   _ ("%s is ambiguous. Name the field as one of these, with the quotation marks: "
                      "%s"),
                   shown, names->str);
}

FitField *
fit_lookup_field (const FitForm *form, const char *full_name)
{
  const FitPropertyTemplate *known = fit_catalogue_find_property (FIT_IFC4, full_name);
  g_autoptr (GPtrArray) fields = list_fields (form);
  g_autoptr (GPtrArray) named = list_named (fields, full_name);
  FitField *field = known != NULL ? fit_form_find (form->stored, known->key)
                                  : fit_fact_find_field (form, full_name);

  if (named->len > 1)
    return NULL;
  if (field == NULL && named->len == 1)
    field = named->pdata[0];

  /* A concept that one version has in several sets goes to the set that applies. */
  for (guint i = 0; field == NULL && known != NULL && i < fields->len; i++)
    {
      FitField *other = fields->pdata[i];

      if (g_strcmp0 (other->spec.concept_name, known->spec.concept_name) == 0 &&
          find_section (form, other)->applies)
        field = other;
    }
  return field;
}

/* Now, or once its kind is chosen. */
static gboolean
is_for_terminal (const FitSetTemplate *set, const FitTerminal *terminal)
{
  const char *kind = fit_terminal_get_kind (terminal);

  /* A kind of the user's own says as little about its sets as none. */
  if (g_strcmp0 (kind, FIT_KIND_USER_DEFINED) == 0 &&
      !fit_set_template_is_for (set, terminal->family, kind))
    kind = NULL;
  if (kind != NULL || set->own == NULL)
    return fit_set_template_is_for (set, terminal->family, kind != NULL ? kind : set->kind);
  for (guint i = 0; i < set->own->targets->len; i++)
    if (fit_set_template_is_for (set, terminal->family,
                                 g_array_index (set->own->targets, FitTarget, i).kind))
      return TRUE;
  return FALSE;
}

gboolean
fit_lookup_may_have (const FitForm *form, const FitField *field)
{
  const FitTerminal *terminal = form->terminal;
  const FitSetTemplate *set = field->definition != NULL ? field->definition->set : NULL;
  const FitSection *section = find_section (form, field);

  if (set == NULL || field->fact != NULL)
    return TRUE;
  for (guint i = 0; i < section->fields->len; i++)
    if (((FitField *) section->fields->pdata[i])->is_stored ||
        ((FitField *) section->fields->pdata[i])->value != NULL)
      return TRUE;
  return is_for_terminal (set, terminal) &&
         (!set->is_for_occurrences || terminal->role != FIT_ROLE_TYPE);
}

static char *
find_nearest (const FitForm *form, const char *full_name)
{
  g_autoptr (GPtrArray) fields = list_fields (form);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  const GPtrArray *facts = fit_fact_table_list ();

  for (guint i = 0; i < fields->len; i++)
    if (fit_lookup_may_have (form, fields->pdata[i]))
      g_ptr_array_add (names, fit_field_get_full_name (fields->pdata[i]));
  for (guint i = 0; i < facts->len; i++)
    {
      const char *name = ((const FitFact *) facts->pdata[i])->name;
      const FitField *field = fit_fact_find_field (form, name);

      if (field != NULL && fit_lookup_may_have (form, field))
        g_ptr_array_add (names, g_strdup (name));
    }
  return fit_text_printable (fit_text_nearest (full_name, names));
}

gboolean
fit_lookup_fail_field (FitDocument *document, const FitForm *form, const char *full_name,
                       GError **error)
{
  FitVersion version = fit_document_get_version (document);
  const FitPropertyTemplate *known = fit_catalogue_find_property (version, full_name);
  const FitFact *fact = fit_fact_table_find (full_name);
  g_autoptr (GPtrArray) fields = list_fields (form);
  g_autofree char *shown = fit_text_printable (full_name);
  g_autofree char *terminal = fit_text_excerpt (fit_terminal_get_title (form->terminal));
  g_autofree char *nearest = find_nearest (form, full_name);
  g_autoptr (GPtrArray) named = list_named (fields, full_name);

  if (named->len > 1)
    return fit_lookup_fail_ambiguous (full_name, named, error);
  if (fit_lookup_field (form, full_name) != NULL ||
      (fact != NULL && fact->definitions[version] != NULL))
    return fit_fail (error, FIT_ERROR_NOT_FOUND,
                     _ ("%s is for another kind of terminal than “%s”, or only for installed ones. "
                        "The nearest field is %s."),
                     shown, terminal, nearest);
  for (guint i = 0; known != NULL && i < fields->len; i++)
    {
      const FitPropertyTemplate *definition = ((FitField *) fields->pdata[i])->definition;

      if (definition != NULL && definition->set->condition_concept != NULL &&
          g_str_equal (definition->spec.concept_name, known->spec.concept_name))
        return fit_fail (error, FIT_ERROR_NOT_FOUND,
                         _ ("In %s, %s needs a fitting value of %s first."),
                         fit_version_get_name (version), shown, definition->set->condition_concept);
    }
  if (known != NULL)
    return fit_fail (error, FIT_ERROR_NOT_FOUND,
                     _ ("%s does not have the property %s. The nearest field is %s."),
                     fit_version_get_name (version), shown, nearest);
  return fit_fail (error, FIT_ERROR_NOT_FOUND, _ ("“%s” has no field %s. The nearest is %s."),
                   terminal, shown, nearest);
}
