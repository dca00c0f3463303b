#include "model/fit-assignment.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "model/fit-edit.h"
#include "model/fit-lookup.h"
#include "schema/fit-validate.h"

/* Earlier turns decide which fields there are in later ones. */
typedef enum
{
  TURN_ATTRIBUTES,
  TURN_CONDITIONS,
  TURN_KNOWN_FIELDS,
  TURN_THE_REST,
} Turn;

typedef struct
{
  FitDocument *document;
  const FitDataType *added_type;
  const FitNotation *notation;
  GPtrArray *keys; /* see make_key(), for each assignment */
} Context;

/* A name may hold an equals sign, so each is tried in turn. */
static const FitField *
find_field (const FitForm *form, const char *assignment, const char **text)
{
  for (const char *equals = strchr (assignment, '='); equals != NULL;
       equals = strchr (equals + 1, '='))
    {
      g_autofree char *name = g_strndup (assignment, equals - assignment);
      const FitField *field = fit_lookup_field (form, name);

      *text = equals + 1;
      if (field != NULL)
        return field;
    }
  *text = strchr (assignment, '=') + 1;
  return NULL;
}

/* Into the longest of the terminal's sets that the name starts with, or else a new one. */
static FitField *
make_field (const Context *context, const FitForm *form, const char *name, GError **error)
{
  const FitValueSpec spec = { .kind = FIT_VALUE_SINGLE, .type = context->added_type };
  const FitValueSpec name_spec = { .kind = FIT_VALUE_LIST,
                                   .type = fit_data_type_find ("IfcLabel") };
  g_autoptr (FitValue) names = fit_value_new (FIT_VALUE_LIST);
  g_autofree char *set_name = NULL;
  gsize length = strcspn (name, ".");

  for (guint i = 0; i < form->sections->len; i++)
    {
      const char *section = ((FitSection *) form->sections->pdata[i])->name;

      if (g_str_has_prefix (name, section) && name[strlen (section)] == '.')
        length = MAX (length, strlen (section));
    }
  if (length == 0 || name[length] == '\0' || name[length + 1] == '\0')
    {
      g_autofree char *shown = fit_text_excerpt (name);

      fit_fail (error, FIT_ERROR_INVALID,
                _ ("“%s” is not the name of a property. Write it as Set.Property."), shown);
      return NULL;
    }

  set_name = g_strndup (name, length);
  fit_value_append_text (names, name_spec.type, set_name);
  fit_value_append_text (names, name_spec.type, name + length + 1);
  if (!fit_value_validate (names, &name_spec, error))
    return NULL;
  return fit_field_new (set_name, (const char *[]){ name + length + 1, NULL }, &spec);
}

static gboolean
set_from_text (const Context *context, FitTerminal *terminal, const FitField *field,
               const char *text, GError **error)
{
  g_autoptr (FitValue) value = NULL;
  g_autofree char *name = NULL;
  g_autofree char *shown = NULL;
  gboolean clears_kind = g_str_equal (field->key, FIT_ATTRIBUTE_KIND) &&
                         g_ascii_strcasecmp (text, FIT_KIND_NOT_DEFINED) == 0;

  if (!clears_kind && !fit_value_parse (&field->spec, text, context->notation, &value, error))
    fit_edit_name_field (field, error);
  else if (fit_edit_set (context->document, terminal, field, value, error))
    return TRUE;

  name = fit_field_get_full_name (field);
  shown = fit_text_printable (name);
  if (!g_str_equal (name, fit_field_get_label (field, NULL)))
    g_prefix_error (error, "%s — ", shown);
  return FALSE;
}

static gboolean
add_or_refuse (const Context *context, const FitForm *form, const char *assignment,
               const char *text, GError **error)
{
  g_autofree char *name = g_strndup (assignment, text - 1 - assignment);
  g_autoptr (FitField) field = NULL;

  if (context->added_type == NULL)
    return fit_lookup_fail_field (context->document, form, name, error);
  field = make_field (context, form, name, error);
  return field != NULL && set_from_text (context, form->terminal, field, text, error);
}

/* A field on which a set depends, such as IFC2X3's Shape, goes before that set's fields. */
static int
get_turn (const Context *context, const FitField *field)
{
  if (field == NULL)
    return TURN_THE_REST;
  if (field->set_name == NULL)
    return TURN_ATTRIBUTES;
  return fit_catalogue_decides_sets (fit_document_get_version (context->document), field->key)
             ? TURN_CONDITIONS
             : TURN_KNOWN_FIELDS;
}

/* The key of the one field that the name can mean; NULL if it takes a whole form to tell. */
static char *
make_key (const char *assignment)
{
  g_autofree char *name = g_strndup (assignment, strcspn (assignment, "="));
  const FitPropertyTemplate *known = fit_catalogue_find_property (FIT_IFC4, name);
  g_auto (GStrv) parts = g_strsplit (name, ".", -1);

  if (known != NULL)
    return g_strdup (known->key);
  if (g_strv_length (parts) == 1)
    return g_steal_pointer (&name);
  return g_strv_length (parts) == 2 ? fit_field_make_key (parts[0], (const char *const *) parts + 1)
                                    : NULL;
}

/* The field that @assignment names, or NULL, and the @form that it was looked for in. */
static const FitField *
find_allowed_field (const Context *context, FitTerminal *terminal, const char *assignment,
                    const char *key, FitForm **form, const char **text)
{
  const FitField *field;

  if (key != NULL)
    {
      *form = fit_form_new_for_key_in_all_sets (context->document, terminal, key);
      *text = strchr (assignment, '=') + 1;
      field = fit_form_find (*form, key);
      if (field != NULL && field->spec.kind != FIT_VALUE_COMPLEX &&
          fit_lookup_may_have (*form, field))
        return field;
      fit_form_free (*form);
    }
  *form = fit_form_new_with_all_sets (context->document, terminal);
  field = find_field (*form, assignment, text);
  return field != NULL && (context->added_type != NULL || fit_lookup_may_have (*form, field))
             ? field
             : NULL;
}

static gboolean
assign_to_terminal (const Context *context, FitTerminal *terminal, const char *const *assignments,
                    GError **error)
{
  g_autofree int *turns = g_new0 (int, context->keys->len + 1); /* the next to try each in */

  for (int turn = TURN_ATTRIBUTES; turn <= TURN_THE_REST; turn++)
    for (guint i = 0; assignments[i] != NULL; i++)
      {
        g_autoptr (FitForm) form = NULL;
        const FitField *field;
        const char *text;

        if (turns[i] != turn)
          continue;
        field = find_allowed_field (context, terminal, assignments[i], context->keys->pdata[i],
                                    &form, &text);
        /* A lone assignment has nothing to wait for. */
        if (context->keys->len > 1 && turn < get_turn (context, field))
          turns[i] = field != NULL ? get_turn (context, field) : turn + 1;
        else if (!(field != NULL ? set_from_text (context, terminal, field, text, error)
                                 : add_or_refuse (context, form, assignments[i], text, error)))
          return FALSE;
      }
  return TRUE;
}

gboolean
fit_assign (FitDocument *document, const GPtrArray *terminals, const char *const *assignments,
            const FitDataType *added_type, const FitNotation *notation, GError **error)
{
  g_autoptr (GPtrArray) keys = g_ptr_array_new_with_free_func (g_free);
  const Context context = { document, added_type, notation, keys };

  for (const char *const *assignment = assignments; *assignment != NULL; assignment++)
    if (strchr (*assignment, '=') == NULL)
      {
        g_autofree char *shown = fit_text_excerpt (*assignment);

        return fit_fail (error, FIT_ERROR_INVALID,
                         _ ("“%s” is not an assignment. Write it as NAME=VALUE."), shown);
      }

  for (const char *const *assignment = assignments; *assignment != NULL; assignment++)
    g_ptr_array_add (keys, make_key (*assignment));
  fit_document_begin (document);
  for (guint i = 0; i < terminals->len; i++)
    if (!assign_to_terminal (&context, terminals->pdata[i], assignments, error))
      {
        fit_document_rollback (document);
        return FALSE;
      }
  return fit_document_commit (document, error);
}
