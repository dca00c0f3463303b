#include "model/fit-lookup.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-text.h"

#define IDS_TO_NAME 5
#define MAX_COMMAS_IN_NAME 8

static gboolean
has_id (const FitTerminal *terminal, const char *id)
{
  guint64 record;

  return g_str_equal (terminal->global_id, id) || g_str_equal (terminal->key, id) ||
         (*id == '#' && g_ascii_string_to_unsigned (id + 1, 10, 0, G_MAXUINT64, &record, NULL) &&
          record == terminal->record);
}

static gboolean
has_name (const FitTerminal *terminal, const char *id)
{
  return g_strcmp0 (terminal->name, id) == 0;
}

/* macOS types é as two characters. */
static gboolean
has_equivalent_name (const FitTerminal *terminal, const char *id)
{
  g_autofree char *own = NULL;
  g_autofree char *given = NULL;

  if (terminal->name == NULL || g_str_is_ascii (id))
    return FALSE;
  own = g_utf8_normalize (terminal->name, -1, G_NORMALIZE_NFC);
  given = g_utf8_normalize (id, -1, G_NORMALIZE_NFC);
  return g_strcmp0 (own, given) == 0;
}

static void
fail_ambiguous (const GPtrArray *matches, const char *id, GError **error)
{
  g_autofree char *shown = fit_text_excerpt (id);
  g_autoptr (GString) ids = g_string_new (NULL);

  for (guint i = 0; i < MIN (matches->len, IDS_TO_NAME); i++)
    {
      const FitTerminal *terminal = matches->pdata[i];
      g_autofree char *own = g_str_equal (terminal->global_id, id)
                                 ? g_strdup_printf ("#%" G_GUINT64_FORMAT, terminal->record)
                                 : fit_text_excerpt (terminal->key);

      g_string_append_printf (ids, "%s%s", i > 0 ? ", " : "", own);
    }
  g_string_append (ids, matches->len > IDS_TO_NAME ? ", …" : "");
  fit_fail (error, FIT_ERROR_NOT_FOUND,
            _ ("“%s” matches more than one terminal. Use one of these ids: %s"), shown, ids->str);
}

static void
fail_unknown (const GPtrArray *terminals, const char *id, GError **error)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autofree char *shown = fit_text_excerpt (id);
  g_autofree char *nearest = NULL;

  for (guint i = 0; i < terminals->len; i++)
    if (((FitTerminal *) terminals->pdata[i])->name != NULL)
      g_ptr_array_add (names, ((FitTerminal *) terminals->pdata[i])->name);
  if (names->len == 0)
    {
      fit_fail (error, FIT_ERROR_NOT_FOUND, _ ("No terminal has the id or name “%s”."), shown);
      return;
    }
  nearest = fit_text_excerpt (fit_text_nearest (id, names));
  fit_fail (error, FIT_ERROR_NOT_FOUND,
            _ ("No terminal has the id or name “%s”. The nearest name is “%s”."), shown, nearest);
}

static GPtrArray *
find_matches (FitDocument *document, const char *id)
{
  static gboolean (*const tests[]) (const FitTerminal *, const char *) = { has_id, has_name,
                                                                           has_equivalent_name };
  const GPtrArray *terminals = fit_document_get_terminals (document);
  GPtrArray *matches = g_ptr_array_new ();
  gboolean is_usable = *id != '\0' && g_utf8_validate (id, -1, NULL);

  for (gsize t = 0; is_usable && t < G_N_ELEMENTS (tests) && matches->len == 0; t++)
    for (guint i = 0; i < terminals->len; i++)
      if (tests[t](terminals->pdata[i], id))
        g_ptr_array_add (matches, terminals->pdata[i]);
  return matches;
}

static FitTerminal *
choose_match (FitDocument *document, const GPtrArray *matches, const char *id, GError **error)
{
  if (matches->len == 1)
    return matches->pdata[0];
  if (matches->len > 1)
    fail_ambiguous (matches, id, error);
  else
    fail_unknown (fit_document_get_terminals (document), id, error);
  return NULL;
}

FitTerminal *
fit_lookup_terminal (FitDocument *document, const char *id, GError **error)
{
  g_autoptr (GPtrArray) matches = find_matches (document, id);

  return choose_match (document, matches, id, error);
}

gboolean
fit_lookup_terminals (FitDocument *document, const char *ids, GPtrArray *terminals, GError **error)
{
  g_auto (GStrv) parts =
      *ids != '\0' ? g_strsplit (ids, ",", -1) : g_strdupv ((char *[]){ "", NULL });
  guint n_parts = g_strv_length (parts);

  for (guint first = 0, end; first < n_parts; first = end)
    {
      FitTerminal *terminal = NULL;

      /* A name may have commas too, so the longest run of parts that is one counts. */
      for (end = MIN (n_parts, first + MAX_COMMAS_IN_NAME + 1);; end--)
        {
          char *following = g_steal_pointer (&parts[end]);
          g_autofree char *id = g_strjoinv (",", parts + first);
          g_autoptr (GPtrArray) matches = find_matches (document, id);

          parts[end] = following;
          if (matches->len > 0 || end == first + 1)
            {
              terminal = choose_match (document, matches, id, error);
              break;
            }
        }
      if (terminal == NULL)
        return FALSE;
      if (!g_ptr_array_find (terminals, terminal, NULL))
        g_ptr_array_add (terminals, terminal);
    }
  return TRUE;
}

static GPtrArray *
list_fields (const FitForm *form)
{
  GPtrArray *fields = fit_form_list_properties (form);

  g_ptr_array_extend (fields, form->attributes, NULL, NULL);
  return fields;
}

static const FitSection *
find_section (const FitForm *form, const FitField *field)
{
  for (guint i = 0; i < form->sections->len; i++)
    if (g_ptr_array_find (((FitSection *) form->sections->pdata[i])->fields, field, NULL))
      return form->sections->pdata[i];
  return NULL;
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

FitField *
fit_lookup_field (const FitForm *form, const char *full_name)
{
  const FitPropertyTemplate *known = fit_catalogue_find_property (FIT_IFC4, full_name);
  g_autoptr (GPtrArray) fields = list_fields (form);
  FitField *field = known != NULL ? fit_form_find (form, known->key) : NULL;

  for (guint i = 0; field == NULL && i < fields->len; i++)
    if (has_full_name (fields->pdata[i], full_name))
      field = fields->pdata[i];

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

  if (set == NULL)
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

  for (guint i = 0; i < fields->len; i++)
    if (fit_lookup_may_have (form, fields->pdata[i]))
      g_ptr_array_add (names, fit_field_get_full_name (fields->pdata[i]));
  return fit_text_printable (fit_text_nearest (full_name, names));
}

gboolean
fit_lookup_fail_field (FitDocument *document, const FitForm *form, const char *full_name,
                       GError **error)
{
  FitVersion version = fit_document_get_version (document);
  const FitPropertyTemplate *known = fit_catalogue_find_property (version, full_name);
  g_autoptr (GPtrArray) fields = list_fields (form);
  g_autofree char *shown = fit_text_printable (full_name);
  g_autofree char *terminal = fit_text_excerpt (fit_terminal_get_title (form->terminal));
  g_autofree char *nearest = find_nearest (form, full_name);

  if (fit_lookup_field (form, full_name) != NULL)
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
