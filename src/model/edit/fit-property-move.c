#include "model/edit/fit-property-move.h"

#include "base/fit-error.h"
#include "base/fit-progress.h"
#include "base/fit-text.h"
#include "ifc/fit-aliases.h"
#include "ifc/fit-fillers.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-all-fields.h"
#include "model/form/fit-fact-value.h"
#include "model/form/fit-fact.h"
#include "model/form/fit-lookup.h"
#include "schema/fit-number.h"
#include "schema/fit-value-conform.h"
#include "schema/fit-value-validate.h"

/* The language of the window says nothing of what 1,234 means in a file. */
static const FitNotation from_file = { .is_foreign = TRUE };

static gboolean
is_target (const FitField *field)
{
  if (field->sort == FIT_FIELD_PROPERTY)
    return field->definition != NULL || field->fact != NULL;
  return fit_field_is_attribute (field, FIT_ATTRIBUTE_DESCRIPTION) ||
         fit_field_is_attribute (field, FIT_ATTRIBUTE_TAG);
}

GPtrArray *
fit_property_move_list_targets (const FitExporterProperty *property, FitDocument *document,
                                GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();
  GPtrArray *fields;

  for (guint i = 0; i < property->holders->len; i++)
    {
      FitTerminal *terminal = fit_holder_find (property->holders->pdata[i], document, error);

      if (terminal == NULL)
        return NULL;
      g_ptr_array_add (terminals, terminal);
    }
  fields = fit_all_fields_list (document, terminals, cancellable, error);
  for (guint i = fields != NULL ? fields->len : 0; i-- > 0;)
    if (!is_target (fields->pdata[i]))
      g_ptr_array_remove_index (fields, i);
  return fields;
}

FitField *
fit_property_move_look_up_target (const FitExporterProperty *property, FitDocument *document,
                                  const char *name, GError **error)
{
  g_autoptr (FitForm) form = NULL;
  g_autofree char *shown = fit_text_printable (name);
  const FitField *field = NULL;

  for (guint i = 0; field == NULL && i < property->holders->len; i++)
    {
      FitTerminal *terminal = fit_holder_find (property->holders->pdata[i], document, error);

      if (terminal == NULL)
        return NULL;
      g_clear_pointer (&form, fit_form_free);
      form = fit_form_new_with_all_sets (document, terminal);
      field = fit_lookup_field (form, name);
      if (field != NULL && !fit_lookup_may_have (form, field))
        field = NULL;
    }
  if (field == NULL)
    fit_lookup_fail_field (document, form, name, error);
  else if (!is_target (field))
    fit_fail (error, FIT_ERROR_INVALID, _ ("%s is not a standard field that values can move to."),
              shown);
  else
    return fit_field_copy (field);
  return NULL;
}

gboolean
fit_property_move_is_likely (const FitExporterProperty *property, const FitField *target)
{
  const GArray *aliases =
      target->spec.concept_name != NULL ? fit_aliases_find (target->spec.concept_name) : NULL;
  g_autofree char *key = fit_text_key (fit_exporter_property_get_name (property));
  g_autofree char *name = fit_text_key (target->name);
  g_autofree char *label = fit_text_key (fit_field_get_label (target, NULL));

  for (guint i = 0; aliases != NULL && i < aliases->len; i++)
    if (g_str_equal (g_array_index (aliases, FitAlias, i).key, key))
      return TRUE;
  return g_str_equal (name, key) || g_str_equal (label, key);
}

static gboolean
has_unit (const FitField *field)
{
  return field->spec.kind != FIT_VALUE_TABLE &&
         (field->spec.is_period || field->spec.type->quantity != NULL);
}

GStrv
fit_property_move_list_units (const FitField *target)
{
  g_autoptr (GStrvBuilder) units = g_strv_builder_new ();
  const FitQuantity *quantity = target->spec.type->quantity;

  if (target->spec.is_period)
    /* Translators: what a number counts. Each must be among the ways of typing that unit. */
    g_strv_builder_add_many (units, C_ ("unit", "years"), C_ ("unit", "months"),
                             C_ ("unit", "days"), NULL);
  else if (has_unit (target))
    for (guint i = 0; i < quantity->units->len; i++)
      g_strv_builder_add (units, ((const FitUnit *) quantity->units->pdata[i])->symbol);
  return g_strv_builder_end (units);
}

static gboolean
check_unit (const FitField *target, const char *unit, GError **error)
{
  g_autofree char *sample = g_strconcat ("1 ", unit, NULL);
  g_autofree char *shown = fit_text_excerpt (unit);
  g_auto (GStrv) units = fit_property_move_list_units (target);
  g_autofree char *choices = g_strjoinv (", ", units);
  g_autoptr (FitValue) value = NULL;

  if (!has_unit (target))
    fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("This field has no unit."));
  else if (g_ascii_isdigit (*unit) ||
           !fit_value_parse (&target->spec, sample, &from_file, &value, NULL))
    fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” is not a unit of this field. Use one of %s."),
              shown, choices);
  return value != NULL || fit_edit_name_field (target, error);
}

/* As text, if it is one number that has no unit. Otherwise NULL. */
static char *
dup_plain_number (const FitValue *value)
{
  const FitScalar *item = &value->items[0];
  g_autofree char *narrow = NULL;
  const char *rest = "";
  double number;

  if (value->kind != FIT_VALUE_SINGLE || item->type->quantity != NULL)
    return NULL;
  if (item->text == NULL)
    return fit_data_type_is_numeric (item->type) ? fit_number_format (item->number, NULL) : NULL;
  narrow = fit_text_narrow (item->text);
  return fit_number_read (narrow, NULL, &number, &rest) != FIT_NUMBER_MISSING && *rest == '\0'
             ? g_steal_pointer (&narrow)
             : NULL;
}

static FitValue *
convert (FitPropertyMove *self, const FitField *source, const FitField *target, const char *unit,
         GError **error)
{
  g_autofree char *number = has_unit (target) ? dup_plain_number (source->value) : NULL;
  g_autoptr (FitValue) value = NULL;

  /* Rule 7: the property's own unit wins. */
  self->has_plain_numbers |= number != NULL && source->unit_name == NULL;
  unit = source->unit_name != NULL ? source->unit_name : unit;
  if (number != NULL && unit != NULL)
    {
      g_autofree char *text = g_strjoin (" ", number, unit, NULL);
      const FitNotation own = { .decimal_separator = '.' };

      fit_value_parse (&target->spec, text,
                       source->value->items[0].text != NULL ? &from_file : &own, &value, error);
    }
  else if (number != NULL)
    fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("The number has no unit."));
  else
    {
      value = fit_value_conform (source->value, &target->spec);
      if (value == NULL)
        fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("The value does not fit the field."));
    }
  return value != NULL && fit_value_validate (value, &target->spec, error)
             ? g_steal_pointer (&value)
             : NULL;
}

/* It belongs to @form, and is NULL if @terminal cannot have it. */
static const FitField *
read_target (const FitPropertyMove *self, FitDocument *document, FitTerminal *terminal,
             FitForm **form)
{
  const FitField *field;

  *form = fit_form_new_for_key_in_all_sets (document, terminal, self->target->key);
  field = fit_form_find_like (*form, self->target);
  return field != NULL && fit_lookup_may_have (*form, field) ? field : NULL;
}

static gboolean
holds (const FitField *field, const FitValue *value)
{
  return !(field->irregularities & FIT_IRREGULAR_VALUE) && fit_value_equal (field->value, value);
}

/* A form marks the fillers of properties, but not those of attributes. */
static gboolean
is_vacant (const FitField *field)
{
  return !fit_field_is_filled (field) ||
         (field->sort == FIT_FIELD_ATTRIBUTE &&
          fit_fillers_include_text (fit_value_get_text (field->value), field->name));
}

static FitValue *
plan_one (FitPropertyMove *self, FitDocument *document, FitTerminal *terminal,
          const FitHolder *holder, const char *unit, GError **error)
{
  g_autoptr (FitForm) form = NULL;
  const FitField *target = read_target (self, document, terminal, &form);
  g_autoptr (FitValue) value = NULL;
  g_autofree char *present = NULL;
  g_autofree char *shown = NULL;

  if (target == NULL)
    fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("This terminal has no such field."));
  else if (g_str_equal (fit_fact_get_shown_key (form, holder->field->key), target->key) &&
           target->fact != NULL)
    fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("The field shows this property already."));
  else if (holder->is_contradictory)
    fit_fail (error, FIT_ERROR_INVALID, "%s", fit_holder_describe_contradiction ());
  else
    value = convert (self, holder->field, target, unit, error);
  if (value == NULL || is_vacant (target) || holds (target, value))
    return g_steal_pointer (&value);
  present = fit_value_format (&target->spec, target->value, &(FitNotation){ .rounded = TRUE });
  shown = fit_text_excerpt (present);
  fit_fail (error, FIT_ERROR_INVALID, _ ("The field holds another value: %s"), shown);
  return NULL;
}

static void
step_clear (gpointer data)
{
  FitMoveStep *step = data;

  fit_value_free (step->value);
  g_free (step->obstacle);
}

static int
compare_steps (gconstpointer a, gconstpointer b)
{
  return (((const FitMoveStep *) a)->value != NULL) - (((const FitMoveStep *) b)->value != NULL);
}

FitPropertyMove *
fit_property_move_plan (const FitExporterProperty *property, FitDocument *document,
                        const FitField *target, const char *unit, GCancellable *cancellable,
                        GError **error)
{
  g_autoptr (FitPropertyMove) self = g_new0 (FitPropertyMove, 1);

  self->target = fit_field_copy (target);
  self->steps = g_array_new (FALSE, FALSE, sizeof (FitMoveStep));
  g_array_set_clear_func (self->steps, step_clear);
  if (unit != NULL && !check_unit (target, unit, error))
    return NULL;
  for (guint i = 0; i < property->holders->len; i++)
    {
      FitMoveStep step = { property->holders->pdata[i] };
      FitTerminal *terminal = fit_holder_find (step.holder, document, error);
      g_autoptr (GError) obstacle = NULL;

      if (terminal == NULL || !fit_progress_report (cancellable, i, property->holders->len, error))
        return NULL;
      if (!fit_field_is_filled (step.holder->field))
        continue;
      step.value = plan_one (self, document, terminal, step.holder, unit, &obstacle);
      if (step.value != NULL && fit_fact_value_is_unset (step.value, &target->spec))
        {
          fit_value_free (step.value);
          continue;
        }
      step.obstacle = obstacle != NULL ? g_strdup (obstacle->message) : NULL;
      self->n_staying += step.value == NULL;
      g_array_append_val (self->steps, step);
    }
  /* It is stable, so the types still come before their occurrences. */
  g_array_sort (self->steps, compare_steps);
  return g_steal_pointer (&self);
}

void
fit_property_move_free (FitPropertyMove *self)
{
  g_array_unref (self->steps);
  fit_field_free (self->target);
  g_free (self);
}

static gboolean
move_one (const FitPropertyMove *self, FitDocument *document, const FitMoveStep *step,
          GError **error)
{
  FitTerminal *terminal = fit_holder_find (step->holder, document, error);
  g_autoptr (FitForm) form = NULL;
  const FitField *target;

  if (terminal == NULL || !fit_edit_restore (document, terminal, step->holder->field, NULL, error))
    return FALSE;
  target = read_target (self, document, terminal, &form);
  /* An override that says the same would only mask later edits of the type. */
  return (target != NULL && holds (target, step->value)) ||
         fit_edit_set (document, terminal, target != NULL ? target : self->target, step->value,
                       error);
}

gboolean
fit_property_move_apply (const FitPropertyMove *self, FitDocument *document,
                         GCancellable *cancellable, GError **error)
{
  gboolean works = TRUE;

  fit_document_begin (document);
  for (guint i = self->n_staying; works && i < self->steps->len; i++)
    works = fit_progress_report (cancellable, i, self->steps->len, error) &&
            move_one (self, document, &g_array_index (self->steps, FitMoveStep, i), error);
  return fit_document_end (document, works, error);
}

char *
fit_property_move_describe_done (const FitPropertyMove *self)
{
  guint n = self->steps->len - self->n_staying;

  return g_strdup_printf (fit_ngettext ("Moved %u value to “%s”", "Moved %u values to “%s”", n), n,
                          fit_field_get_label (self->target, NULL));
}
