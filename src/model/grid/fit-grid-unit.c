#include "model/grid/fit-grid-unit.h"

#include "base/fit-progress.h"
#include "model/edit/fit-edit.h"
#include "schema/fit-number.h"
#include "schema/fit-value-validate.h"

gboolean
fit_grid_unit_is_lacking (const FitGridCell *cell)
{
  const FitField *field = cell->field;

  return (cell->state == FIT_CELL_OWN || cell->state == FIT_CELL_INHERITED) && field != NULL &&
         (field->irregularities & FIT_IRREGULAR_NO_UNIT) && !field->is_read_only &&
         field->value->kind == FIT_VALUE_SINGLE && field->spec.kind != FIT_VALUE_TABLE;
}

static FitValue *
measure (const FitField *field, const char *unit, GError **error)
{
  static const FitNotation own = { .decimal_separator = '.' };
  g_autofree char *number = fit_number_format (field->value->items[0].number, NULL);
  g_autofree char *text = g_strjoin (" ", number, unit, NULL);
  g_autoptr (FitValue) value = NULL;

  return fit_value_parse (&field->spec, text, &own, &value, error) &&
                 fit_value_validate (value, &field->spec, error)
             ? g_steal_pointer (&value)
             : NULL;
}

char *
fit_grid_unit_preview (const FitField *field, const char *unit, const FitNotation *notation,
                       GError **error)
{
  const FitNotation with_unit = { notation->language, notation->units };
  g_autoptr (FitValue) value = measure (field, unit, error);
  g_autofree char *before =
      fit_grid_cell_format (&(FitGridCell){ FIT_CELL_OWN, field, field->value }, &with_unit, FALSE);
  g_autofree char *after =
      fit_grid_cell_format (&(FitGridCell){ FIT_CELL_OWN, field, value }, &with_unit, FALSE);

  return value != NULL ? g_strdup_printf ("%s %s → %s", before, unit, after) : NULL;
}

static gboolean
give_to_field (FitDocument *document, FitTerminal *terminal, const FitField *field,
               const char *unit, GError **error)
{
  g_autoptr (FitValue) value = measure (field, unit, error);

  return value != NULL ? fit_edit_set (document, terminal, field, value, error)
                       : fit_edit_name_field (field, error);
}

static gboolean
give_to_cell (FitDocument *document, FitTerminal *terminal, const FitGridColumn *column,
              const char *unit, guint *n_changed, GError **error)
{
  g_autoptr (FitForm) form = fit_form_new (document, terminal);
  FitGridCell cell = fit_grid_cell_read (document, form, column);
  g_autoptr (FitForm) of_type = NULL;
  const FitField *source = NULL;

  if (!fit_grid_unit_is_lacking (&cell))
    return TRUE;
  ++*n_changed;
  /* By the field's key, as a type has no cell in a column such as the air flow. */
  if (cell.state == FIT_CELL_INHERITED && terminal->type != NULL)
    {
      of_type = fit_form_new (document, terminal->type);
      source = fit_form_find (of_type, cell.field->key);
    }
  if (source != NULL && fit_grid_unit_is_lacking (&(FitGridCell){ FIT_CELL_OWN, source }))
    return give_to_field (document, terminal->type, source, unit, error);
  return give_to_field (document, terminal, cell.field, unit, error);
}

gboolean
fit_grid_unit_give (FitDocument *document, const GPtrArray *keys, const FitGridColumn *column,
                    const char *unit, guint *n_changed, GCancellable *cancellable, GError **error)
{
  gboolean works = TRUE;

  fit_document_begin (document);
  for (guint i = 0; works && i < keys->len; i++)
    {
      FitTerminal *terminal = fit_document_lookup (document, keys->pdata[i]);

      works =
          fit_progress_report (cancellable, i, keys->len, error) &&
          (terminal == NULL || give_to_cell (document, terminal, column, unit, n_changed, error));
    }
  return fit_document_end (document, works, error);
}
