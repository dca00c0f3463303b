#include "model/fit-change-text.h"

#include "model/fit-field.h"
#include "schema/fit-conform.h"
#include "schema/fit-labels.h"
#include "schema/fit-notation.h"

static const char *
describe_structure (const FitChange *change, FitDocument *document, const char *text)
{
  const FitTerminal *type = fit_document_lookup (document, text);
  const char *family =
      change->operation != FIT_CHANGE_ASSIGN_TYPE ? fit_label_family (text, NULL) : NULL;

  if (type != NULL)
    return fit_terminal_get_title (type);
  return family != NULL ? family : text;
}

char *
fit_change_format_value (const FitChange *change, FitDocument *document, const FitValue *value,
                         FitUnitSystem units)
{
  const char *text = fit_value_get_text (value);
  const FitPropertyTemplate *known;
  g_autoptr (FitValue) understood = NULL;

  if (value == NULL || (change->path == NULL && text == NULL))
    return g_strdup ("");
  if (change->path == NULL)
    return g_strdup (describe_structure (change, document, text));
  if (g_str_equal (change->field_key, FIT_ATTRIBUTE_KIND) && fit_label_kind (text, NULL) != NULL)
    return g_strdup (fit_label_kind (text, NULL));

  known = fit_catalogue_find_property (fit_document_get_version (document), change->field_key);
  if (known != NULL)
    understood = fit_value_conform (value, &known->spec);
  return fit_value_format (known != NULL ? &known->spec : &(FitValueSpec){ 0 },
                           understood != NULL ? understood : value,
                           &(FitNotation){ .units = units, .rounded = TRUE });
}
