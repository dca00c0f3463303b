#include "model/query/fit-grid-cell.h"

#include <math.h>
#include <string.h>

#include "base/fit-error.h"
#include "model/document/fit-kind.h"
#include "model/query/fit-computation.h"
#include "schema/fit-date.h"
#include "schema/fit-value-validate.h"

#define SHOWN_DIGITS 6
/* From here on, those digits would not reach a price's cents. */
#define LARGE_NUMBER 1e4

FitGridCell
fit_computation_show_field (const FitField *field)
{
  if (field == NULL)
    return (FitGridCell){ FIT_CELL_ABSENT };
  if (field->value == NULL)
    return (FitGridCell){ FIT_CELL_EMPTY, field };
  if (field->is_placeholder)
    return (FitGridCell){ FIT_CELL_PLACEHOLDER, field, field->value };
  return (FitGridCell){ field->origin == FIT_ORIGIN_TYPE ? FIT_CELL_INHERITED : FIT_CELL_OWN, field,
                        field->value };
}

/* IFC2X3 has the face type in a set for each shape, and later versions in one. */
static const FitField *
find_concept (FitRow *row, const char *concept_name)
{
  g_autoptr (GPtrArray) fields = fit_form_list_properties (fit_row_get_form (row));

  for (guint i = 0; i < fields->len; i++)
    if (g_strcmp0 (((FitField *) fields->pdata[i])->spec.concept_name, concept_name) == 0)
      return fields->pdata[i];
  return NULL;
}

FitGridCell
fit_grid_cell_read_row (FitRow *row, const FitGridColumn *column)
{
  const FitField *sample = column->field;
  const FitField *field;

  if (column->computation != NULL)
    return fit_computation_read (row, column);
  if (sample != NULL && !g_str_has_suffix (column->key, sample->key))
    field = find_concept (row, sample->spec.concept_name);
  else
    field = fit_row_find (row, column->key);
  /* Any terminal can be given a property from outside the standard. */
  if (field == NULL && (sample != NULL ? fit_field_is_exporters (sample) && sample->fact == NULL
                                       : strstr (column->key, FIT_KEY_SEPARATOR) != NULL))
    return (FitGridCell){ FIT_CELL_EMPTY, sample };
  return fit_computation_show_field (field);
}

FitGridCell
fit_grid_cell_read (FitDocument *document, const FitForm *form, const FitGridColumn *column)
{
  return fit_grid_cell_read_row (&(FitRow){ document, form->terminal, form }, column);
}

gboolean
fit_grid_cell_is_filled (const FitGridCell *self)
{
  if (self->state == FIT_CELL_FIXED)
    return *self->fixed_text != '\0';
  return self->state == FIT_CELL_OWN || self->state == FIT_CELL_INHERITED ||
         self->state == FIT_CELL_DERIVED;
}

void
fit_grid_cell_round (FitScalar *item)
{
  if (item->type == NULL || item->type->form != FIT_FORM_REAL || item->type->quantity != NULL)
    return;
  if (fabs (item->number) < LARGE_NUMBER)
    item->number = fit_scale_from_si (FIT_SCALE_SI, item->number, SHOWN_DIGITS);
  else if (isfinite (item->number * 100))
    item->number = round (item->number * 100) / 100;
}

char *
fit_grid_cell_format (const FitGridCell *self, const FitNotation *notation, gboolean exact)
{
  FitNotation chosen = *notation;
  g_autoptr (FitValue) rounded = NULL;

  if (g_date_valid (&self->date))
    return fit_date_to_iso (g_date_get_year (&self->date), g_date_get_month (&self->date),
                            g_date_get_day (&self->date));
  if (self->field == NULL)
    return g_strdup (self->fixed_text != NULL ? self->fixed_text : "");
  chosen.rounded = !exact;
  if (!exact && self->value != NULL)
    rounded = fit_value_copy (self->value);
  for (guint i = 0; rounded != NULL && i < rounded->n_items; i++)
    fit_grid_cell_round (&rounded->items[i]);
  return fit_value_format (&self->field->spec, rounded != NULL ? rounded : self->value, &chosen);
}

gboolean
fit_grid_cell_check_editable (const FitGridCell *self, GError **error)
{
  if (self->state == FIT_CELL_FIXED)
    return fit_fail (
        error, FIT_ERROR_INVALID, "%s",
        _ ("This column is only there to be read. A room or a type is changed in the form."));
  if (self->field == NULL && self->state != FIT_CELL_ABSENT)
    return fit_fail (error, FIT_ERROR_INVALID, "%s",
                     _ ("This date follows from a start and a period. Change those instead."));
  if (self->field == NULL)
    return fit_fail (error, FIT_ERROR_INVALID, "%s",
                     _ ("This field does not apply to this terminal."));
  if (self->field->is_read_only && fit_kind_has_key (self->field->key))
    return fit_fail (error, FIT_ERROR_INVALID, "%s",
                     _ ("An installed terminal has the kind of its type. Change it on the type."));
  return !self->field->is_read_only || fit_value_fail_read_only (error);
}

GStrv
fit_grid_cell_list_choices (const FitGridCell *self, const FitNotation *notation)
{
  const FitValueSpec *spec = self->field != NULL ? &self->field->spec : NULL;
  g_autoptr (GStrvBuilder) texts = g_strv_builder_new ();

  if (spec == NULL)
    return NULL;
  if (spec->kind == FIT_VALUE_SINGLE && spec->type->form == FIT_FORM_BOOLEAN)
    {
      g_strv_builder_add_many (texts, fit_language_translate (notation->language, NULL, N_ ("Yes")),
                               fit_language_translate (notation->language, NULL, N_ ("No")), NULL);
      return g_strv_builder_end (texts);
    }
  /* Picking one would drop the others of several chosen values. */
  if (spec->choices == NULL || (self->value != NULL && self->value->n_items > 1))
    return NULL;
  for (guint i = 0; i < spec->choices->n_items; i++)
    {
      const FitValue one = { spec->kind, 1, &spec->choices->items[i] };
      g_autofree char *text =
          fit_grid_cell_format (&(FitGridCell){ FIT_CELL_OWN, self->field, &one }, notation, TRUE);

      g_strv_builder_add (texts, text);
    }
  return g_strv_builder_end (texts);
}
