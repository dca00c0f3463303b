#include "model/changes/fit-change-text.h"

#include "model/changes/fit-operation.h"
#include "model/form/fit-field.h"
#include "schema/fit-labels.h"

const char *
fit_change_get_subject (const FitChange *change)
{
  return change->field_key != NULL ? change->field_key
                                   : fit_operation_get_info (change->operation)->subject;
}

const char *
fit_change_get_label (const FitChange *change)
{
  const FitFactPlace *place = change->names != NULL ? change->names->place : NULL;
  g_autoptr (FitField) field = NULL;

  if (change->names == NULL)
    return _ (fit_operation_get_info (change->operation)->label);
  /* One edit of a fact changes several places, which only their sets tell apart. */
  if (place != NULL && change->names->built_in == NULL && !place->is_home &&
      place->unit_property == NULL)
    {
      g_autofree char *label = g_strdup_printf (
          "%s (%s)", fit_label_property (place->fact->concept_name, NULL), change->set_name);

      return g_intern_string (label);
    }
  field = fit_field_new_named (change->sort, change->names, &(FitValueSpec){ 0 });
  return fit_field_get_label (field, NULL);
}

char *
fit_change_format_value (const FitChange *change, FitDocument *document, const FitValue *value,
                         FitUnitSystem units)
{
  if (value == NULL)
    return g_strdup ("");
  return fit_operation_get_info (change->operation)->format (change, document, value, units);
}

char *
fit_change_describe (const FitChange *change, FitDocument *document, FitUnitSystem units)
{
  const FitOperationInfo *info = fit_operation_get_info (change->operation);
  char *own_words = info->describe != NULL ? info->describe (change) : NULL;
  g_autofree char *old_text = NULL;
  g_autofree char *new_text = NULL;

  if (own_words != NULL)
    return own_words;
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
  if (g_strcmp0 (change->field_key, FIT_ATTRIBUTE_NAME) == 0)
    return fit_value_get_text (change->new_value != NULL ? change->new_value : change->old_value);
  return NULL;
}

const char *
fit_change_get_terminal_title (const FitChange *change)
{
  const char *name = fit_change_get_terminal_name (change);

  return name != NULL ? name : _ ("Unnamed");
}
