#include "model/changes/fit-change-text.h"

#include "model/form/fit-field.h"
#include "schema/fit-conform.h"
#include "schema/fit-labels.h"
#include "schema/fit-notation.h"

static const char *
name_type (const FitChange *change, FitDocument *document, const char *key)
{
  const FitTerminal *type = document != NULL ? fit_document_lookup (document, key) : NULL;
  const char *name = NULL;

  if (type != NULL)
    return fit_terminal_get_title (type);
  if (g_strcmp0 (key, fit_value_get_text (change->old_value)) == 0)
    name = change->old_type_name;
  else if (g_strcmp0 (key, fit_value_get_text (change->new_value)) == 0)
    name = change->new_type_name;
  if (name == NULL && document != NULL)
    name = fit_change_set_find_name (fit_document_get_unsaved_changes (document), key);
  return name != NULL && *name != '\0' ? name : _ ("Unknown type");
}

static const char *
describe_structure (const FitChange *change, FitDocument *document, const char *text)
{
  if (change->operation == FIT_CHANGE_ASSIGN_TYPE)
    return name_type (change, document, text);
  return fit_label_family (text, NULL) != NULL ? fit_label_family (text, NULL) : text;
}

char *
fit_change_format_value (const FitChange *change, FitDocument *document, const FitValue *value,
                         FitUnitSystem units)
{
  const char *text = fit_value_get_text (value);
  const FitPropertyTemplate *known;
  g_autoptr (FitValue) understood = NULL;

  if (value == NULL || (change->path == NULL && text == NULL))
    return g_strdup ("");
  if (change->path == NULL)
    return g_strdup (describe_structure (change, document, text));
  if (g_str_equal (change->field_key, FIT_ATTRIBUTE_KIND) && fit_label_kind (text, NULL) != NULL)
    return g_strdup (fit_label_kind (text, NULL));

  known = fit_catalogue_find_property (
      document != NULL ? fit_document_get_version (document) : FIT_IFC4, change->field_key);
  if (known != NULL)
    understood = fit_value_conform (value, &known->spec);
  return fit_value_format (known != NULL ? &known->spec : &(FitValueSpec){ 0 },
                           understood != NULL ? understood : value,
                           &(FitNotation){ .units = units, .rounded = TRUE });
}

static char *
describe_placement (const FitChange *change)
{
  if (!fit_change_renames (change))
    return g_strdup (_ ("Copies merged"));
  if (g_str_equal (change->former_set_name, change->set_name))
    return g_strdup_printf ("%s → %s", change->former_name, change->path[0]);
  return g_strdup_printf ("%s → %s", change->former_set_name, change->set_name);
}

char *
fit_change_describe (const FitChange *change, FitDocument *document, FitUnitSystem units)
{
  g_autofree char *old_text = NULL;
  g_autofree char *new_text = NULL;

  if (change->operation == FIT_CHANGE_CREATE_TYPE)
    /* Translators: what happened to a type of terminal, in a list of changes. */
    return g_strdup (C_ ("change to a type", "Created"));
  if (change->operation == FIT_CHANGE_REMOVE_TYPE)
    /* Translators: what happened to a type of terminal, in a list of changes. */
    return g_strdup (C_ ("change to a type", "Removed"));
  if (change->former_name != NULL && fit_value_equal (change->old_value, change->new_value))
    return describe_placement (change);
  old_text = fit_change_format_value (change, document, change->old_value, units);
  new_text = fit_change_format_value (change, document, change->new_value, units);
  return g_strdup_printf ("%s → %s", *old_text != '\0' ? old_text : "—",
                          *new_text != '\0' ? new_text : "—");
}

const char *
fit_change_get_terminal_name (const FitChange *change)
{
  if (change->terminal_name != NULL && *change->terminal_name != '\0')
    return change->terminal_name;
  /* A new type has none until this very change. */
  if (change->set_name == NULL && g_strcmp0 (change->field_key, FIT_ATTRIBUTE_NAME) == 0)
    return fit_value_get_text (change->new_value != NULL ? change->new_value : change->old_value);
  return NULL;
}

const char *
fit_change_get_terminal_title (const FitChange *change)
{
  const char *name = fit_change_get_terminal_name (change);

  return name != NULL ? name : _ ("Unnamed");
}
