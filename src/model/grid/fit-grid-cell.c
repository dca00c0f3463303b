#include "model/grid/fit-grid-cell.h"

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "model/document/fit-kind.h"
#include "schema/fit-labels.h"
#include "schema/fit-value-validate.h"

static char *
name_units (const FitField *field, const FitNotation *notation)
{
  const FitUnit *first = fit_notation_get_unit (notation, field->spec.type);
  const FitUnit *second = fit_notation_get_unit (notation, field->spec.second_type);

  if (field->spec.is_period)
    return g_strdup ("");
  if (first != NULL && second != NULL)
    return g_strconcat (first->symbol, ": ", second->symbol, NULL);
  if (first != NULL || second != NULL)
    return g_strdup ((first != NULL ? first : second)->symbol);
  return fit_text_printable (field->unit_name != NULL ? field->unit_name : "");
}

FitGridColumn *
fit_grid_column_new (FitField *field, const FitNotation *notation)
{
  FitGridColumn *self = g_new (FitGridColumn, 1);
  const char *set_label = field->set_name != NULL ? fit_label_set (field->set_name, NULL) : "";

  *self = (FitGridColumn){ g_strdup (field->key),
                           fit_text_printable (fit_field_get_label (field, NULL)),
                           g_strdup (FIT_IN_SECOND_LANGUAGE (fit_field_get_label (field, NULL))),
                           set_label != NULL ? set_label : field->set_name,
                           name_units (field, notation),
                           field };
  return self;
}

FitGridColumn *
fit_grid_column_new_fixed (const char *key, const char *label)
{
  FitGridColumn *self = g_new (FitGridColumn, 1);

  *self = (FitGridColumn){ g_strdup (key),
                           g_strdup (_ (label)),
                           g_strdup (FIT_IN_SECOND_LANGUAGE (_ (label))),
                           "",
                           g_strdup (""),
                           NULL };
  return self;
}

void
fit_grid_column_free (FitGridColumn *self)
{
  g_clear_pointer (&self->field, fit_field_free);
  g_free (self->unit);
  g_free (self->label);
  g_free (self->second_label);
  g_free (self->key);
  g_free (self);
}

gboolean
fit_grid_column_is_numeric (const FitGridColumn *self)
{
  return self->field != NULL && !self->field->spec.is_period &&
         fit_data_type_is_numeric (self->field->spec.type);
}

const char *
fit_grid_get_fixed_text (FitDocument *document, const FitTerminal *terminal, const char *key)
{
  if (g_str_equal (key, FIT_COLUMN_SYSTEMS))
    {
      g_autofree char *systems = fit_document_dup_systems (document, terminal);

      return g_intern_string (systems);
    }
  if (g_str_equal (key, FIT_COLUMN_ROOM))
    return fit_terminal_get_room_title (terminal);
  if (g_str_equal (key, FIT_COLUMN_STOREY))
    return terminal->storey != NULL ? terminal->storey->title : "";
  if (g_str_equal (key, FIT_COLUMN_TYPE))
    return terminal->type != NULL ? fit_terminal_get_title (terminal->type) : "";
  return NULL;
}

FitGridCell
fit_grid_cell_read (FitDocument *document, const FitForm *form, const FitGridColumn *column)
{
  const FitField *field;

  if (column->field == NULL)
    return (FitGridCell){ FIT_CELL_FIXED, .fixed_text = fit_grid_get_fixed_text (
                                              document, form->terminal, column->key) };

  field = fit_form_find (form, column->key);
  /* Any terminal can be given a property from outside the standard. */
  if (field == NULL && fit_field_is_exporters (column->field))
    return (FitGridCell){ FIT_CELL_EMPTY, column->field };
  if (field == NULL)
    return (FitGridCell){ FIT_CELL_ABSENT };
  if (field->value == NULL)
    return (FitGridCell){ FIT_CELL_EMPTY, field };
  if (field->is_placeholder)
    return (FitGridCell){ FIT_CELL_PLACEHOLDER, field, field->value };
  return (FitGridCell){ field->origin == FIT_ORIGIN_TYPE ? FIT_CELL_INHERITED : FIT_CELL_OWN, field,
                        field->value };
}

char *
fit_grid_cell_format (const FitGridCell *self, const FitNotation *notation, gboolean exact)
{
  FitNotation chosen = *notation;

  if (self->field == NULL)
    return g_strdup (self->fixed_text != NULL ? self->fixed_text : "");
  chosen.rounded = !exact;
  return fit_value_format (&self->field->spec, self->value, &chosen);
}

gboolean
fit_grid_cell_check_editable (const FitGridCell *self, GError **error)
{
  if (self->state == FIT_CELL_FIXED)
    return fit_fail (
        error, FIT_ERROR_INVALID, "%s",
        _ ("This column is only there to be read. A room or a type is changed in the form."));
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
  const FitValueSpec *spec = &self->field->spec;
  g_autoptr (GStrvBuilder) texts = g_strv_builder_new ();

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
