/* fit_condition_describe(). */

#include "model/query/fit-condition.h"

#include <string.h>

#include "base/fit-text.h"
#include "model/query/fit-end-date.h"

static char *
describe_with_count (const FitCondition *self, const char *label)
{
  int count = (int) CLAMP (self->value != NULL ? self->value->items[0].number : 0, 0, G_MAXINT16);
  GDate today = fit_end_date_get_today ();

  if (self->op == FIT_OPERATOR_IN_YEAR)
    /* Translators: a filter, such as "Warranty end in 2028". */
    return g_strdup_printf (C_ ("condition", "%s in %d"), label, g_date_get_year (&today) + count);
  /* Translators: a filter, such as "Warranty end within 12 months". */
  return g_strdup_printf (fit_ngettext ("%s within %d month", "%s within %d months", count), label,
                          count);
}

static char *
describe_with_value (const FitCondition *self, const char *label, const char *value)
{
  gboolean is_date = self->value != NULL && self->value->items[0].type != NULL &&
                     self->value->items[0].type->form == FIT_FORM_DATE;

  switch (self->op)
    {
    case FIT_OPERATOR_NOT_EQUAL:
      return g_strdup_printf (C_ ("condition", "%s: not %s"), label, value);
    case FIT_OPERATOR_CONTAINS:
      return g_strdup_printf (C_ ("condition", "%s contains “%s”"), label, value);
    case FIT_OPERATOR_BELOW:
      return is_date ? g_strdup_printf (C_ ("condition", "%s before %s"), label, value)
                     : g_strdup_printf (C_ ("condition", "%s below %s"), label, value);
    case FIT_OPERATOR_ABOVE:
      return is_date ? g_strdup_printf (C_ ("condition", "%s after %s"), label, value)
                     : g_strdup_printf (C_ ("condition", "%s above %s"), label, value);
    case FIT_OPERATOR_AT_MOST:
    case FIT_OPERATOR_AT_LEAST:
      return g_strjoin (" ", label, fit_operator_get_label (self->op, NULL), value, NULL);
    default:
      return g_strdup_printf (C_ ("condition", "%s: %s"), label, value);
    }
}

static char *
name_column (const FitCondition *self, const FitGridColumn *column)
{
  const char *separator = g_strrstr (self->key, FIT_KEY_SEPARATOR);

  if (column != NULL && *column->label != '\0')
    return g_strdup (column->label);
  if (g_str_equal (self->key, FIT_ATTRIBUTE_KIND))
    return g_strdup (_ ("Kind"));
  return fit_text_printable (separator != NULL ? separator + 1 : self->key);
}

char *
fit_condition_describe (const FitCondition *self, const FitGridColumn *column,
                        const FitNotation *notation)
{
  FitNotation for_the_eye = { notation->language, notation->units, .rounded = TRUE };
  g_autofree char *label = name_column (self, column);
  g_autofree char *value = fit_condition_format_value (self, column, &for_the_eye);
  g_autofree char *printable = fit_text_printable (value);

  if (g_str_equal (self->key, FIT_MISSING_ANY))
    return g_strdup (_ ("Any value missing"));
  if (self->op == FIT_OPERATOR_WITHIN || self->op == FIT_OPERATOR_IN_YEAR)
    return describe_with_count (self, label);
  if (self->op == FIT_OPERATOR_MISSING)
    /* Translators: a filter for the rows that have no value in this column. */
    return g_strdup_printf (_ ("Missing: %s"), label);
  if (self->op == FIT_OPERATOR_PRESENT)
    return g_strdup_printf (C_ ("condition", "%s has a value"), label);
  if (self->op == FIT_OPERATOR_PAST)
    return g_strdup_printf (C_ ("condition", "%s is past"), label);
  return describe_with_value (self, label, printable);
}
