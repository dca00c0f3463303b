/* The functions of fit-grid-cell.h that make columns. */

#include "model/query/fit-computation.h"

#include <string.h>

#include "base/fit-text.h"
#include "model/form/fit-fact.h"
#include "schema/fit-labels.h"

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
fit_grid_column_new_computed (const char *key, const FitNotation *notation)
{
  const FitComputation *computation = fit_computation_find (key);
  FitGridColumn *self;
  FitField *field;

  if (computation == NULL)
    return NULL;
  field =
      computation->like != NULL
          ? fit_field_new_from_template (fit_catalogue_find_property (FIT_IFC4, computation->like))
          : NULL;
  self = g_new (FitGridColumn, 1);
  *self = (FitGridColumn){ g_strdup (key),
                           g_strdup (_ (computation->label)),
                           g_strdup (FIT_IN_SECOND_LANGUAGE (_ (computation->label))),
                           "",
                           field != NULL ? name_units (field, notation) : g_strdup (""),
                           field,
                           computation,
                           fit_end_date_get_today () };
  return self;
}

static FitField *
make_standard_field (FitVersion version, const char *key)
{
  const FitFact *fact = fit_fact_table_find_by_key (key);
  const GPtrArray *sets = fit_catalogue_get_sets (version);
  const FitPropertyTemplate *definition = fact != NULL ? fact->definitions[version] : NULL;
  FitField *field;

  for (guint i = 0; definition == NULL && i < sets->len; i++)
    {
      const GPtrArray *properties = ((FitSetTemplate *) sets->pdata[i])->properties;

      for (guint j = 0; definition == NULL && j < properties->len; j++)
        {
          const FitPropertyTemplate *property = properties->pdata[j];

          if (g_str_equal (property->key, key) ||
              (property->own == NULL && g_str_equal (property->spec.concept_name, key)))
            definition = property;
        }
    }
  if (definition == NULL)
    definition = fit_catalogue_find_property (version, key);
  if (definition == NULL)
    return NULL;
  field = fit_field_new_from_template (definition);
  field->fact = fact;
  return field;
}

static FitGridColumn *
new_with_key (FitField *field, const char *key, const FitNotation *notation)
{
  FitGridColumn *self = fit_grid_column_new (field, notation);

  g_free (self->key);
  self->key = g_strdup (key);
  return self;
}

static FitGridColumn *
new_known (FitVersion version, const char *key, const FitNotation *notation)
{
  FitGridColumn *computed = fit_grid_column_new_computed (key, notation);
  gboolean is_stored = g_str_has_prefix (key, FIT_ROW_STORED_PREFIX);
  FitField *field;

  if (computed != NULL)
    return computed;
  field = make_standard_field (version, is_stored ? key + strlen (FIT_ROW_STORED_PREFIX) : key);
  return field != NULL ? new_with_key (field, key, notation) : NULL;
}

FitGridColumn *
fit_grid_column_new_for_key (FitDocument *document, const char *key, const FitNotation *notation)
{
  FitGridColumn *known = new_known (fit_document_get_version (document), key, notation);
  const GPtrArray *terminals = fit_document_get_terminals (document);

  for (guint i = 0; known == NULL && *key != '@' && i < terminals->len; i++)
    {
      g_auto (FitRow) row = { document, terminals->pdata[i] };
      const FitField *field = fit_row_find (&row, key);

      if (field != NULL)
        known = new_with_key (fit_field_copy (field), key, notation);
    }
  return known;
}

FitGridColumn *
fit_grid_column_new_bare (FitVersion version, const char *key, const FitNotation *notation)
{
  FitGridColumn *self = new_known (version, key, notation);

  if (self != NULL)
    return self;
  self = g_new (FitGridColumn, 1);
  *self = (FitGridColumn){ g_strdup (key), g_strdup (""), NULL, "", g_strdup ("") };
  return self;
}

FitGridColumn *
fit_grid_column_copy (const FitGridColumn *self)
{
  FitGridColumn *copy = g_memdup2 (self, sizeof *self);

  copy->key = g_strdup (self->key);
  copy->label = g_strdup (self->label);
  copy->second_label = g_strdup (self->second_label);
  copy->unit = g_strdup (self->unit);
  copy->field = self->field != NULL ? fit_field_copy (self->field) : NULL;
  if (self->field != NULL && self->set_label == self->field->set_name)
    copy->set_label = copy->field->set_name;
  return copy;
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

gboolean
fit_grid_column_is_date (const FitGridColumn *self)
{
  return self->field != NULL && self->field->spec.type != NULL &&
         self->field->spec.type->form == FIT_FORM_DATE;
}
