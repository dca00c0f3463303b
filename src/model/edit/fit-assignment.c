#include "model/edit/fit-assignment.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "model/edit/fit-edit.h"
#include "model/edit/fit-turn.h"
#include "model/form/fit-fact.h"
#include "model/form/fit-lookup.h"
#include "schema/fit-reserved-names.h"
#include "schema/fit-value-validate.h"

typedef struct
{
  FitDocument *document;
  const FitAdditions *additions;
  const FitNotation *notation;
  GPtrArray *keys; /* see make_key(), for each assignment */
} Context;

/* The FitField that @assignment may be for. A name may hold an equals sign, so each is tried. */
static GPtrArray *
list_meant (const FitForm *form, const char *assignment, const char **text)
{
  GPtrArray *fields = g_ptr_array_new ();

  *text = strchr (assignment, '=') + 1;
  for (const char *equals = *text - 1; equals != NULL; equals = strchr (equals + 1, '='))
    {
      g_autofree char *name = g_strndup (assignment, equals - assignment);
      FitField *field = fit_lookup_field (form, name);

      if (field != NULL)
        {
          g_ptr_array_add (fields, field);
          *text = equals + 1;
        }
    }
  return fields;
}

/* The set and the property: the longest of the terminal's sets that @name starts with, or else a
 * new one. NULL if either is missing. */
static GStrv
split_name (const FitForm *form, const char *name)
{
  GStrv parts = fit_field_split_exact_name (name);
  gsize length = strcspn (name, ".");

  if (parts != NULL)
    return parts;
  for (guint i = 0; i < form->stored->sections->len; i++)
    {
      const char *section = ((FitSection *) form->stored->sections->pdata[i])->name;

      if (g_str_has_prefix (name, section) && name[strlen (section)] == '.')
        length = MAX (length, strlen (section));
    }
  if (name[length] == '\0')
    return NULL;
  parts = g_new0 (char *, 3);
  parts[0] = g_strndup (name, length);
  parts[1] = g_strdup (name + length + 1);
  return parts;
}

static FitField *
make_field (const FitForm *form, const char *name, GError **error)
{
  const FitValueSpec name_spec = { .kind = FIT_VALUE_LIST,
                                   .type = fit_data_type_find ("IfcLabel") };
  const FitValueSpec spec = { .kind = FIT_VALUE_SINGLE, .type = name_spec.type };
  g_autoptr (FitValue) names = fit_value_new (FIT_VALUE_LIST);
  g_auto (GStrv) parts = split_name (form, name);

  if (parts == NULL || parts[2] != NULL || g_strv_contains ((const char *const *) parts, ""))
    {
      g_autofree char *shown = fit_text_excerpt (name);

      fit_fail (error, FIT_ERROR_INVALID,
                _ ("“%s” is not the name of a property. Write it as Set.Property."), shown);
      return NULL;
    }

  for (char **part = parts; *part != NULL; part++)
    fit_value_append_text (names, name_spec.type, *part);
  if (!fit_value_validate (names, &name_spec, error))
    return NULL;
  return fit_field_new (FIT_FIELD_PROPERTY, parts[0], (const char *const *) parts + 1, &spec);
}

/* NULL unless the call gives @field another data type. That of a catalogue's field is fixed. */
static FitField *
retype (const Context *context, const FitField *field)
{
  const FitDataType *type = context->additions != NULL ? context->additions->type : NULL;
  FitValueKind kind = field->spec.kind;
  FitField *retyped;

  if (type == NULL || type == field->spec.type || field->sort != FIT_FIELD_PROPERTY ||
      field->definition != NULL)
    return NULL;
  retyped = fit_field_copy (field);
  retyped->is_read_only = FALSE;
  retyped->spec = (FitValueSpec){
    .kind = kind == FIT_VALUE_LIST || (kind == FIT_VALUE_BOUNDED && fit_data_type_is_numeric (type))
                ? kind
                : FIT_VALUE_SINGLE,
    .type = type,
  };
  return retyped;
}

static gboolean
set_from_text (const Context *context, FitTerminal *terminal, const FitField *named,
               const char *text, GError **error)
{
  g_autoptr (FitField) retyped = retype (context, named);
  const FitField *field = retyped != NULL ? retyped : named;
  g_autoptr (FitValue) value = NULL;
  g_autofree char *name = NULL;
  g_autofree char *shown = NULL;
  gboolean clears_kind = g_str_equal (field->key, FIT_ATTRIBUTE_KIND) &&
                         g_ascii_strcasecmp (text, FIT_KIND_NOT_DEFINED) == 0;

  if (!clears_kind && !fit_value_parse (&field->spec, text, context->notation, &value, error))
    fit_edit_name_field (field, error);
  else if (fit_edit_set (context->document, terminal, field, value, error))
    return TRUE;

  name = fit_field_get_lookup_name (field);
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
  g_autoptr (GPtrArray) meant = list_meant (form, assignment, &text);

  if (meant->len > 1)
    return fit_lookup_fail_ambiguous (assignment, meant, error);
  if (context->additions == NULL || fit_lookup_is_ambiguous (form, name))
    return fit_lookup_fail_field (context->document, form, name, error);
  field = make_field (form, name, error);
  if (field == NULL)
    return FALSE;
  /* The name is then a complex property's, whose parts a value would replace. */
  if (fit_form_find (form, field->key) != NULL && *text != '\0')
    return fit_value_fail_read_only (error) || fit_edit_name_field (field, error);
  return set_from_text (context, form->terminal, field, text, error);
}

/* The commit checks the kind and its name, so here they need not wait for each other. */
static FitTurn
get_turn (const Context *context, const FitField *field)
{
  FitTurn turn;

  if (field == NULL)
    return FIT_TURN_NEW_FIELDS;
  turn = fit_turn_of_field (fit_document_get_version (context->document), field->sort, field->key);
  return MAX (turn, FIT_TURN_KIND);
}

/* The key of the one field that the name can mean; NULL if it takes a whole form to tell. */
static char *
make_key (const char *assignment)
{
  g_autofree char *name = g_strndup (assignment, strcspn (assignment, "="));
  const FitPropertyTemplate *known = fit_catalogue_find_property (FIT_IFC4, name);
  g_auto (GStrv) parts = g_strsplit (name, ".", -1);

  if (g_strv_length (parts) == 1)
    return g_strdup (fit_fact_get_key (name) != NULL ? fit_fact_get_key (name) : name);
  if (g_strv_length (parts) != 2 || strchr (assignment, '=') != strrchr (assignment, '='))
    return NULL;
  return known != NULL ? g_strdup (known->key)
                       : fit_catalogue_make_key (parts[0], (const char *const *) parts + 1);
}

/* The field that @assignment names, or NULL, and the @form that it was looked for in. */
static const FitField *
find_allowed_field (const Context *context, FitTerminal *terminal, const char *assignment,
                    const char *key, FitForm **form, const char **text)
{
  g_autoptr (GPtrArray) meant = NULL;
  const FitField *field;

  if (key != NULL)
    {
      *form = fit_form_new_for_key_in_all_sets (context->document, terminal, key);
      *text = strchr (assignment, '=') + 1;
      /* Set.Property is exactly that property. */
      field = fit_form_find (
          assignment[strcspn (assignment, ".=")] == '.' ? (*form)->stored : *form, key);
      if (field != NULL && field->spec.kind != FIT_VALUE_COMPLEX &&
          fit_lookup_may_have (*form, field))
        return field;
      fit_form_free (*form);
    }
  *form = fit_form_new_with_all_sets (context->document, terminal);
  meant = list_meant (*form, assignment, text);
  field = meant->len == 1 ? meant->pdata[0] : NULL;
  return field != NULL && (context->additions != NULL || fit_lookup_may_have (*form, field)) ? field
                                                                                             : NULL;
}

static gboolean
assign_to_terminal (const Context *context, FitTerminal *terminal, const char *const *assignments,
                    GError **error)
{
  g_autofree FitTurn *turns =
      g_new0 (FitTurn, context->keys->len + 1); /* the first to try each in */

  for (FitTurn turn = FIT_TURN_KIND; turn <= FIT_TURN_NEW_FIELDS; turn++)
    for (guint i = 0; assignments[i] != NULL; i++)
      {
        g_autoptr (FitForm) form = NULL;
        const FitField *field;
        const char *text;

        if (MAX (turns[i], FIT_TURN_KIND) != turn)
          continue;
        field = find_allowed_field (context, terminal, assignments[i], context->keys->pdata[i],
                                    &form, &text);
        /* A lone assignment has nothing to wait for. */
        if (context->keys->len > 1 && turn < get_turn (context, field))
          turns[i] =
              field != NULL ? get_turn (context, field) : MAX (turn + 1, FIT_TURN_CHOICES_OF_SETS);
        else if (!(field != NULL ? set_from_text (context, terminal, field, text, error)
                                 : add_or_refuse (context, form, assignments[i], text, error)))
          return FALSE;
      }
  return TRUE;
}

gboolean
fit_assignments_apply (FitDocument *document, const GPtrArray *terminals,
                       const char *const *assignments, const FitAdditions *additions,
                       const FitNotation *notation, GError **error)
{
  g_autoptr (GPtrArray) keys = g_ptr_array_new_with_free_func (g_free);
  const Context context = { document, additions, notation, keys };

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
      return fit_document_end (document, FALSE, error);
  return fit_document_commit (document, error);
}

gboolean
fit_additions_set_type (FitAdditions *self, const char *name, GError **error)
{
  g_autofree char *shown = fit_text_excerpt (name);

  self->type = fit_data_type_find (name);
  return (self->type != NULL && !self->type->is_entity && self->type->form != FIT_FORM_OTHER) ||
         fit_fail (error, FIT_ERROR_INVALID,
                   _ ("“%s” is not a data type such as IfcLabel, IfcBoolean or IfcLengthMeasure."),
                   shown);
}

void
fit_additions_warn_of_reserved_names (FitDocument *document, GPtrArray *warnings)
{
  for (const GList *link = fit_change_set_list (fit_document_get_unsaved_changes (document));
       link != NULL; link = link->next)
    {
      const FitChange *change = link->data;
      g_autofree char *warning = change->sort == FIT_FIELD_PROPERTY && change->old_value == NULL
                                     ? fit_reserved_name_warn (change->set_name, change->path[0])
                                     : NULL;

      if (warning != NULL &&
          !g_ptr_array_find_with_equal_func (warnings, warning, g_str_equal, NULL))
        g_ptr_array_add (warnings, g_steal_pointer (&warning));
    }
}
