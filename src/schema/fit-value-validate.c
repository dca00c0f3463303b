#include "schema/fit-value-validate.h"

#include <math.h>
#include <stdlib.h>

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "schema/fit-number.h"
#include "schema/fit-period.h"

#define LARGEST_EXACT_INTEGER 9007199254740991.0
/* So that a measure stays finite in any unit. */
#define LARGEST_MEASURE 1e200
#define CHOICES_TO_NAME 20

static const FitNotation for_messages = { .rounded = TRUE };

gboolean
fit_value_fail_too_large (GError **error)
{
  return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("The number is too large to store."));
}

gboolean
fit_value_fail_read_only (GError **error)
{
  return fit_fail (error, FIT_ERROR_INVALID, "%s",
                   _ ("Fitout can show or clear this kind of value, but not change it."));
}

gboolean
fit_value_fail_unknown_choice (const FitValueSpec *spec, const char *text,
                               const FitNotation *notation, GError **error)
{
  g_autoptr (GString) choices = g_string_new (NULL);
  g_autofree char *shown = fit_text_excerpt (text);

  for (guint i = 0; i < MIN (spec->choices->n_items, CHOICES_TO_NAME); i++)
    {
      g_autofree char *label = fit_value_format_scalar (spec, &spec->choices->items[i], notation);
      g_autofree char *short_label = fit_text_excerpt (label);

      g_string_append_printf (choices, "%s%s", i > 0 ? ", " : "", short_label);
    }
  if (spec->choices->n_items > CHOICES_TO_NAME)
    g_string_append (choices, ", …");
  return fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” is not one of the choices: %s."), shown,
                   choices->str);
}

static gboolean
validate_number (const FitScalar *item, GError **error)
{
  const FitDataType *type = item->type;
  gboolean is_low =
      type->minimum_is_excluded ? item->number <= type->minimum : item->number < type->minimum;
  g_autofree char *minimum = NULL;
  g_autofree char *maximum = NULL;

  if (!isfinite (item->number) ||
      (type->quantity != NULL && fabs (item->number) > LARGEST_MEASURE) ||
      (type->form == FIT_FORM_INTEGER && fabs (item->number) > LARGEST_EXACT_INTEGER))
    return fit_value_fail_too_large (error);
  if (type->form == FIT_FORM_INTEGER && item->number != floor (item->number))
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("It must be a whole number."));
  if (!is_low && item->number <= type->maximum)
    return TRUE;

  minimum = fit_number_format (type->minimum, &for_messages);
  maximum = fit_number_format (type->maximum, &for_messages);
  if (isfinite (type->maximum))
    return fit_fail (error, FIT_ERROR_INVALID, _ ("It must be between %s and %s."), minimum,
                     maximum);
  if (type->minimum_is_excluded)
    return fit_fail (error, FIT_ERROR_INVALID, _ ("It must be greater than %s."), minimum);
  return fit_fail (error, FIT_ERROR_INVALID, _ ("It must be %s or more."), minimum);
}

static gboolean
validate_item (const FitScalar *item, GError **error)
{
  guint length;

  if (fit_data_type_is_numeric (item->type))
    return validate_number (item, error);
  if (item->text == NULL)
    return TRUE;
  if (!g_utf8_validate (item->text, -1, NULL))
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("The text is not valid UTF-8."));

  length = g_utf8_strlen (item->text, -1);
  return item->type->max_length == 0 || length <= item->type->max_length ||
         fit_fail (error, FIT_ERROR_INVALID,
                   _ ("The text may have at most %u characters, and this has %u."),
                   item->type->max_length, length);
}

static gboolean
is_above (const FitScalar *a, const FitScalar *b)
{
  FitPeriod first;
  FitPeriod second;

  if (a->type == NULL || b->type == NULL || fit_scalar_equal (a, b))
    return FALSE;
  if (a->type->form == FIT_FORM_DURATION && fit_period_from_scalar (a, &first) &&
      fit_period_from_scalar (b, &second))
    return fit_period_to_seconds (&first) > fit_period_to_seconds (&second);
  return a->type->form == FIT_FORM_DATE ? g_strcmp0 (a->text, b->text) > 0 : a->number > b->number;
}

static int
compare_keys (const void *a, const void *b)
{
  const FitScalar *first = a;
  const FitScalar *second = b;

  if (first->number != second->number)
    return first->number < second->number ? -1 : 1;
  return g_strcmp0 (first->text, second->text);
}

static gboolean
validate_keys (const FitValue *table, const FitValueSpec *spec, GError **error)
{
  guint n_rows = table->n_items / 2;
  g_autofree FitScalar *keys = g_new (FitScalar, n_rows + 1);

  for (gsize i = 0; i < n_rows; i++)
    keys[i] = table->items[i * 2];
  qsort (keys, n_rows, sizeof *keys, compare_keys);
  for (guint i = 1; i < n_rows; i++)
    if (fit_scalar_equal (&keys[i - 1], &keys[i]))
      {
        g_autofree char *key = fit_value_format_scalar (spec, &keys[i], &for_messages);
        g_autofree char *shown = fit_text_excerpt (key);

        return fit_fail (
            error, FIT_ERROR_INVALID,
            _ ("The table has two rows for %s. Each row must start with a different value."),
            shown);
      }
  return TRUE;
}

gboolean
fit_value_validate (const FitValue *value, const FitValueSpec *spec, GError **error)
{
  gboolean has_gap = value->kind == FIT_VALUE_TABLE && value->n_items % 2 == 1;

  for (guint i = 0; i < value->n_items; i++)
    {
      if (value->items[i].type == NULL)
        has_gap = TRUE;
      else if (!validate_item (&value->items[i], error))
        return FALSE;
    }

  if (value->kind == FIT_VALUE_BOUNDED)
    return (value->n_items >= 2 && !is_above (&value->items[0], &value->items[1])) ||
           fit_fail (error, FIT_ERROR_INVALID, "%s",
                     _ ("The lower limit must not be above the upper limit."));
  if (has_gap)
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("Each row must be filled in completely."));
  return value->kind != FIT_VALUE_TABLE || validate_keys (value, spec, error);
}
