#include "model/form/fit-demand.h"

#include "schema/fit-value-conform.h"

void
fit_demand_free (FitDemand *self)
{
  g_clear_pointer (&self->field, fit_field_free);
  g_free (self);
}

FitField *
fit_demand_make_field (const FitDemand *self, FitVersion version, const FitTerminal *terminal)
{
  g_autofree char *name = fit_field_get_full_name (self->field);
  const FitPropertyTemplate *known;

  if (self->field->sort != FIT_FIELD_PROPERTY)
    return NULL;
  known = fit_catalogue_find_property (version, name);
  if (known == NULL || known->set->version != version)
    return fit_field_copy (self->field);
  return known->set->is_for_occurrences && terminal->role == FIT_ROLE_TYPE
             ? NULL
             : fit_field_new_from_template (known);
}

static gboolean
lists (const FitValue *choices, const FitScalar *item)
{
  for (guint i = 0; i < choices->n_items; i++)
    if (item->text != NULL ? g_strcmp0 (choices->items[i].text, item->text) == 0
                           : fit_scalar_equal (&choices->items[i], item))
      return TRUE;
  return FALSE;
}

static void
add_choices (FitValue *choices, const FitValue *more, const FitDataType *type)
{
  for (guint i = 0; more != NULL && i < more->n_items; i++)
    {
      FitScalar item = more->items[i];

      item.type = type;
      if ((item.text != NULL) == (type->form == FIT_FORM_TEXT) && !lists (choices, &item))
        fit_value_append (choices, &item);
    }
}

/* The standard's choices stay, since they go into the file as its enumeration. So does the present
 * value, which a finding speaks of. */
static void
take_choices (FitField *field, const FitValue *wanted)
{
  const FitDataType *type = field->spec.type;
  FitValue *choices;

  if (wanted == NULL || type->form != wanted->items[0].type->form ||
      (field->spec.kind != FIT_VALUE_SINGLE && field->spec.kind != FIT_VALUE_ENUMERATED))
    return;
  choices = fit_value_new (FIT_VALUE_ENUMERATED);
  if (field->definition != NULL)
    add_choices (choices, field->definition->spec.choices, type);
  add_choices (choices, wanted, type);
  if ((field->irregularities & FIT_IRREGULAR_VALUE) == 0)
    add_choices (choices, field->value, type);
  add_choices (choices, field->type_value, type);

  fit_value_free (field->own_choices);
  field->spec.choices = field->own_choices = choices;
}

static gboolean
conform_in_place (FitValue **value, const FitValueSpec *spec)
{
  FitValue *conformed = *value != NULL ? fit_value_conform (*value, spec) : NULL;

  if (conformed == NULL)
    return *value == NULL;
  fit_value_free (*value);
  *value = conformed;
  return TRUE;
}

static void
take_type (FitField *field, const FitValueSpec *wanted)
{
  FitValueSpec *spec = &field->spec;

  if (spec->type == wanted->type || spec->kind == FIT_VALUE_TABLE)
    return;
  if (spec->kind == FIT_VALUE_REFERENCE)
    spec->kind = FIT_VALUE_SINGLE;
  if (spec->type->form != wanted->type->form)
    {
      spec->choices = NULL;
      g_clear_pointer (&field->own_choices, fit_value_free);
    }
  spec->type = wanted->type;
  spec->is_period = wanted->is_period;
  if (!conform_in_place (&field->value, spec))
    field->irregularities |= FIT_IRREGULAR_VALUE;
  conform_in_place (&field->type_value, spec);
}

void
fit_demand_apply (const FitDemand *self, FitField *field)
{
  const FitField *wanted = self->field;

  field->is_required |= wanted->is_required;
  if (field->sort != FIT_FIELD_PROPERTY || field->is_read_only ||
      field->spec.kind == FIT_VALUE_COMPLEX)
    return;
  if (field->description == NULL)
    field->description = g_strdup (wanted->description);
  /* A requirement may use another version's name, and only that name meets it. */
  if (!field->is_stored && field->value == NULL)
    fit_field_rename (field, wanted->set_name, (const char *const *) wanted->path);
  if (self->fixes_type)
    take_type (field, &wanted->spec);
  take_choices (field, wanted->spec.choices);
}
