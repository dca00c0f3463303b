#include "schema/fit-definition.h"

#include <math.h>

static void
choice_free (gpointer data)
{
  FitChoiceDefinition *choice = data;

  fit_wording_clear (&choice->wording);
  g_free (choice->name);
  g_free (choice);
}

FitPropertyDefinition *
fit_property_definition_new (const char *const *parents, const char *name)
{
  FitPropertyDefinition *self = g_new0 (FitPropertyDefinition, 1);
  g_autoptr (GStrvBuilder) path = g_strv_builder_new ();

  if (parents != NULL)
    g_strv_builder_addv (path, (const char **) parents);
  g_strv_builder_add (path, name);
  self->path = g_strv_builder_end (path);
  self->choices = g_ptr_array_new_with_free_func (choice_free);
  return self;
}

void
fit_property_definition_free (FitPropertyDefinition *self)
{
  fit_wording_clear (&self->wording);
  g_ptr_array_unref (self->choices);
  g_free (self->enumeration);
  g_strfreev (self->path);
  g_free (self);
}

const char *
fit_property_definition_get_label (const FitPropertyDefinition *self)
{
  const char *label = fit_wording_get_text (self->wording.labels, NULL);

  return label != NULL ? label : self->path[g_strv_length (self->path) - 1];
}

FitChoiceDefinition *
fit_property_definition_find_choice (const FitPropertyDefinition *self, const char *name)
{
  for (guint i = 0; i < self->choices->len; i++)
    if (g_ascii_strcasecmp (((FitChoiceDefinition *) self->choices->pdata[i])->name, name) == 0)
      return self->choices->pdata[i];
  return NULL;
}

FitChoiceDefinition *
fit_property_definition_add_choice (FitPropertyDefinition *self, const char *name)
{
  FitChoiceDefinition *choice = fit_property_definition_find_choice (self, name);

  if (choice != NULL)
    return choice;
  choice = g_new0 (FitChoiceDefinition, 1);
  choice->name = g_strdup (name);
  g_ptr_array_add (self->choices, choice);
  return choice;
}

static const FitDataType *
find_nearest_type (const FitDataType *type, FitVersion version)
{
  if (type->versions & 1U << version)
    return type;
  if (type->form == FIT_FORM_DURATION)
    return fit_data_type_find ("IfcTimeMeasure");
  if (!fit_data_type_is_numeric (type))
    return fit_data_type_find ("IfcText");
  if (type->quantity != NULL &&
      fit_data_type_find (type->quantity->measure)->versions & 1U << version)
    return fit_data_type_find (type->quantity->measure);
  return fit_data_type_find (type->form == FIT_FORM_INTEGER ? "IfcInteger" : "IfcReal");
}

gboolean
fit_property_definition_get_spec (const FitPropertyDefinition *self, FitVersion version,
                                  FitValueSpec *spec)
{
  const FitDataType *date = fit_data_type_find ("IfcDate");
  gboolean is_lone = self->kind == FIT_VALUE_SINGLE || self->kind == FIT_VALUE_REFERENCE;

  *spec = (FitValueSpec){ .kind = self->kind,
                          .type = find_nearest_type (self->type, version),
                          .is_period = self->type->form == FIT_FORM_DURATION };
  if (self->kind == FIT_VALUE_TABLE)
    spec->second_type = find_nearest_type (self->second_type, version);
  /* A date is a record of its own in IFC2X3, and a text later. */
  if (is_lone && self->type->form == FIT_FORM_DATE)
    spec->type = date->versions & 1U << version ? date : fit_data_type_find ("IfcCalendarDate");
  if (is_lone)
    spec->kind = spec->type->is_entity ? FIT_VALUE_REFERENCE : FIT_VALUE_SINGLE;
  /* Dates that became texts have no order. */
  return spec->kind != FIT_VALUE_BOUNDED || spec->type == self->type ||
         fit_data_type_is_numeric (spec->type);
}

FitValue *
fit_property_definition_make_choices (const FitPropertyDefinition *self, const FitDataType *type)
{
  g_autoptr (FitValue) choices = fit_value_new (FIT_VALUE_LIST);

  for (guint i = 0; i < self->choices->len; i++)
    {
      const char *name = ((FitChoiceDefinition *) self->choices->pdata[i])->name;
      char *end;
      double number = g_ascii_strtod (name, &end);

      if (type->form == FIT_FORM_TEXT)
        fit_value_append_text (choices, type, name);
      else if (fit_data_type_is_numeric (type) && type->quantity == NULL && *end == '\0' &&
               isfinite (number))
        fit_value_append (choices, &(FitScalar){ .type = type, .number = number });
      else
        return NULL;
    }
  return choices->n_items > 0 ? g_steal_pointer (&choices) : NULL;
}

FitSetDefinition *
fit_set_definition_new (const char *name)
{
  FitSetDefinition *self = g_new0 (FitSetDefinition, 1);

  self->name = g_strdup (name);
  self->targets = fit_targets_new ();
  self->properties = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_property_definition_free);
  return self;
}

void
fit_set_definition_free (FitSetDefinition *self)
{
  fit_wording_clear (&self->wording);
  g_ptr_array_unref (self->properties);
  g_array_unref (self->targets);
  g_free (self->name);
  g_free (self);
}

FitPropertyDefinition *
fit_set_definition_find (const FitSetDefinition *self, const char *const *path)
{
  for (guint i = 0; i < self->properties->len; i++)
    {
      FitPropertyDefinition *property = self->properties->pdata[i];

      if (g_strv_equal ((const char *const *) property->path, path))
        return property;
    }
  return NULL;
}

gboolean
fit_set_definition_take_template_type (FitSetDefinition *self, const char *type)
{
  static const char *const others[] = { "PSET_PERFORMANCEDRIVEN", "PSET_MATERIALDRIVEN",
                                        "PSET_PROFILEDRIVEN", NULL };

  self->is_for_occurrences = g_strcmp0 (type, "PSET_OCCURRENCEDRIVEN") == 0;
  return type == NULL || !(g_str_has_prefix (type, "QTO_") || g_strv_contains (others, type));
}

char *
fit_set_definition_summarise (const FitSetDefinition *self)
{
  g_autofree char *targets = fit_targets_describe (self->targets);
  g_autofree char *count = NULL;
  guint n_fields = 0;

  for (guint i = 0; i < self->properties->len; i++)
    n_fields += ((FitPropertyDefinition *) self->properties->pdata[i])->kind != FIT_VALUE_COMPLEX;
  count = g_strdup_printf (fit_ngettext ("%u field", "%u fields", n_fields), n_fields);
  return g_strjoin (" · ", count, targets,
                    self->is_for_occurrences ? _ ("Only installed ones") : NULL, NULL);
}
