#include "model/form/fit-repeated-property.h"

#include "ifc/fit-properties.h"
#include "schema/fit-value-conform.h"

static gboolean
adds_nothing (const FitStoredProperty *instance, const FitField *field)
{
  g_autoptr (FitValue) understood = NULL;

  if (instance->description != NULL && g_strcmp0 (instance->description, field->description) != 0)
    return FALSE;
  if (instance->value == NULL || fit_value_identical (instance->value, field->stored_value))
    return TRUE;
  understood = fit_value_conform (instance->value, &field->spec);
  return understood != NULL && !(field->irregularities & FIT_IRREGULAR_VALUE) &&
         fit_value_equal (understood, field->value);
}

FitRepetition
fit_repeated_property_examine (FitDocument *document, const FitTerminal *terminal,
                               const FitField *field)
{
  g_autoptr (GPtrArray) properties =
      fit_properties_read (fit_document_get_records (document), terminal->record);
  FitRepetition repetition = { .agree = TRUE };
  guint64 first_set = FIT_STEP_NO_ID;

  for (guint i = 0; i < properties->len; i++)
    {
      const FitStoredProperty *property = properties->pdata[i];
      gboolean is_namesake = g_str_equal (property->set_name, field->set_name);

      if (is_namesake && first_set == FIT_STEP_NO_ID)
        first_set = property->set;
      if (!g_str_equal (property->key, field->key))
        continue;
      repetition.count++;
      repetition.agree &= adds_nothing (property, field);
      repetition.is_astray |= is_namesake && property->set != first_set;
    }
  return repetition;
}
