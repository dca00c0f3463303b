#include "model/document/fit-change-meaning.h"

#include <string.h>

#include "base/fit-text.h"
#include "schema/fit-period.h"
#include "schema/fit-value-conform.h"
#include "schema/fit-value-validate.h"

const FitPropertyTemplate *
fit_change_find_definition (const FitChange *self, FitVersion version)
{
  g_autofree char *full_name = NULL;

  if (self->sort != FIT_FIELD_PROPERTY || self->path[1] != NULL ||
      strchr (self->path[0], '.') != NULL)
    return NULL;
  full_name = g_strjoin (".", self->set_name, self->path[0], NULL);
  return fit_catalogue_find_property (version, full_name);
}

static gboolean
is_structured (const FitValue *value)
{
  return value->kind == FIT_VALUE_BOUNDED || value->kind == FIT_VALUE_TABLE;
}

static gboolean
contains_all (const FitValue *value, const FitValue *other)
{
  for (guint i = 0; i < other->n_items; i++)
    if (!fit_value_contains (value, &other->items[i]))
      return FALSE;
  return TRUE;
}

static gboolean
is_nameless_reference (const FitValue *value)
{
  return value->kind == FIT_VALUE_REFERENCE && value->items[0].type->form == FIT_FORM_OTHER &&
         strstr (value->items[0].text, " #") != NULL;
}

static gboolean
are_alike (const FitValue *a, const FitValue *b)
{
  if (a->kind != b->kind && (is_structured (a) || is_structured (b)))
    return FALSE;
  /* These go by their entity and record number, and the number differs in every export. */
  if (is_nameless_reference (a) && is_nameless_reference (b))
    return strncmp (a->items[0].text, b->items[0].text, strcspn (a->items[0].text, "#") + 1) == 0;
  return fit_value_equal (a, b) ||
         (a->kind == FIT_VALUE_ENUMERATED && b->kind == FIT_VALUE_ENUMERATED &&
          contains_all (a, b) && contains_all (b, a));
}

gboolean
fit_change_speaks_of_set_point (const FitChange *self)
{
  return fit_value_get_set_point (self->old_value) != NULL ||
         fit_value_get_set_point (self->new_value) != NULL;
}

FitValue *
fit_change_dup_value_to_write (const FitChange *self, const FitValue *present)
{
  const FitValue *source = fit_change_speaks_of_set_point (self) ? self->new_value : present;

  return fit_value_copy_with_set_point (self->new_value, fit_value_get_set_point (source));
}

static gboolean
mean_the_same (const FitChange *self, const FitValue *a, const FitValue *b)
{
  if (fit_value_is_empty (a) || fit_value_is_empty (b))
    return fit_value_is_empty (a) && fit_value_is_empty (b);
  if (are_alike (a, b))
    return TRUE;
  for (int version = 0; version < FIT_N_VERSIONS; version++)
    {
      const FitPropertyTemplate *known = fit_change_find_definition (self, version);
      g_autoptr (FitValue) first = known != NULL ? fit_value_conform (a, &known->spec) : NULL;
      g_autoptr (FitValue) second = first != NULL ? fit_value_conform (b, &known->spec) : NULL;

      if (second != NULL && are_alike (first, second))
        return TRUE;
    }
  return FALSE;
}

gboolean
fit_change_means_the_same (const FitChange *self, const FitValue *a, const FitValue *b)
{
  g_autoptr (FitValue) first = NULL;
  g_autoptr (FitValue) second = NULL;

  if (fit_change_speaks_of_set_point (self) || self->new_value == NULL ||
      (fit_value_get_set_point (a) == NULL && fit_value_get_set_point (b) == NULL))
    return mean_the_same (self, a, b);
  first = fit_value_copy_with_set_point (a, NULL);
  second = fit_value_copy_with_set_point (b, NULL);
  return mean_the_same (self, first, second);
}

FitValueSpec
fit_change_get_own_spec (const FitValue *value)
{
  const FitDataType *number = fit_data_type_find ("IfcReal");
  FitValueSpec spec = { value->kind, number, value->kind == FIT_VALUE_TABLE ? number : NULL };

  for (guint i = value->n_items; i > 0; i--)
    if (value->items[i - 1].type != NULL)
      *(value->kind == FIT_VALUE_TABLE && i % 2 == 0 ? &spec.second_type : &spec.type) =
          value->items[i - 1].type;
  spec.is_period = spec.type->form == FIT_FORM_DURATION || fit_period_suits_value (value);
  return spec;
}

gboolean
fit_change_value_is_blank (const FitValue *value)
{
  const char *text = value->n_items == 1 ? fit_value_get_text (value) : NULL;
  g_autofree char *trimmed = text != NULL ? fit_text_trim (text) : NULL;

  return trimmed != NULL && *trimmed == '\0';
}

FitChangeRegularity
fit_change_judge (const FitChange *self, FitVersion version)
{
  const FitValue *value = self->new_value;
  const FitPropertyTemplate *known;
  g_autoptr (FitValue) understood = NULL;
  FitValueSpec spec;

  if (self->sort != FIT_FIELD_PROPERTY || value == NULL)
    return FIT_CHANGE_REGULAR;
  known = fit_change_find_definition (self, version);
  if (known != NULL && known->set->version != version)
    return FIT_CHANGE_IRREGULAR_PROPERTY;

  spec = known != NULL ? known->spec : fit_change_get_own_spec (value);
  understood = fit_value_conform (value, &spec);
  if (understood == NULL || fit_change_value_is_blank (value) ||
      !fit_value_validate (understood, &spec, NULL) ||
      (known == NULL && !fit_value_identical (understood, value)))
    return FIT_CHANGE_IRREGULAR_VALUE;
  return FIT_CHANGE_REGULAR;
}

gboolean
fit_change_is_at_home (const FitChange *self, FitVersion version)
{
  const FitFactPlace *place = self->names != NULL ? self->names->place : NULL;

  return place != NULL && place->fact->homes[version] == place;
}
