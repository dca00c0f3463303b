#include "schema/fit-value-notation.h"

#include <math.h>
#include <string.h>

#include "schema/fit-labels.h"
#include "schema/fit-number.h"
#include "schema/fit-period.h"

#define EXACT_DIGITS 12
#define ROUNDED_DIGITS 6

const FitLanguage *
fit_notation_get_language (const FitNotation *self)
{
  return self->language != NULL ? self->language : fit_language_get_current ();
}

const FitUnit *
fit_notation_get_unit (const FitNotation *self, const FitDataType *type)
{
  return type != NULL && type->quantity != NULL ? type->quantity->everyday[self->units] : NULL;
}

static char *
format_number (const FitScalar *item, const FitNotation *notation, gboolean with_unit)
{
  const FitUnit *unit = fit_notation_get_unit (notation, item->type);
  g_autofree char *digits = NULL;
  double number;

  if (unit == NULL)
    return fit_number_format (item->number, notation);

  number = fit_scale_from_si (unit->scale, item->number, EXACT_DIGITS);
  if (!isfinite (number))
    {
      digits = fit_number_format (item->number, notation);
      return g_strconcat (digits, " ", item->type->quantity->si_symbol, NULL);
    }
  if (notation->rounded)
    number = fabs (number) < pow (10, ROUNDED_DIGITS)
                 ? fit_scale_from_si (FIT_SCALE_SI, number, ROUNDED_DIGITS)
                 : round (number);
  digits = fit_number_format (number, notation);
  if (!with_unit)
    return g_steal_pointer (&digits);
  return g_strconcat (digits, g_str_equal (unit->symbol, "°") ? "" : " ", unit->symbol, NULL);
}

/* A form names the unit of its own measure, which an irregular value may not have. */
static gboolean
needs_unit (const FitValueSpec *spec, const FitScalar *item, const FitNotation *notation)
{
  const FitQuantity *quantity = item->type->quantity;

  return !notation->unit_is_named ||
         !((spec->type != NULL && spec->type->quantity == quantity) ||
           (spec->second_type != NULL && spec->second_type->quantity == quantity));
}

char *
fit_value_format_scalar (const FitValueSpec *spec, const FitScalar *item,
                         const FitNotation *notation)
{
  const FitLanguage *language = fit_notation_get_language (notation);
  const char *label = NULL;
  FitPeriod period;

  if (item->type == NULL)
    return g_strdup ("");
  if ((spec->is_period || item->type->form == FIT_FORM_DURATION ||
       (fit_period_suits_scalar (item) && needs_unit (spec, item, notation))) &&
      fit_period_from_scalar (item, &period))
    return fit_period_format (&period, language);
  if (item->type->form == FIT_FORM_BOOLEAN)
    return g_strdup (
        fit_language_translate (language, NULL, item->number != 0 ? N_ ("Yes") : N_ ("No")));
  if (fit_data_type_is_numeric (item->type))
    return format_number (item, notation, needs_unit (spec, item, notation));

  if (fit_value_contains (spec->choices, item))
    label = fit_label_choice (spec->concept_name, item->text, language);
  return g_strdup (label != NULL ? label : item->text);
}

/* The inverse of the parser's split. */
static void
append_escaped (GString *out, const char *text, const char *separators, gboolean is_last)
{
  while (*text != '\0')
    {
      gsize n_backslashes = strspn (text, "\\");
      char c = text[n_backslashes];
      gboolean is_separator = c != '\0' && strchr (separators, c) != NULL;

      g_string_append_len (out, text, (gssize) n_backslashes);
      if (is_separator || (c == '\0' && !is_last))
        g_string_append_len (out, text, (gssize) n_backslashes);
      if (is_separator)
        g_string_append_c (out, '\\');
      if (c != '\0')
        g_string_append_c (out, c);
      text += n_backslashes + (c != '\0');
    }
}

static char *
format_items (const FitValueSpec *spec, const FitValue *value, const FitNotation *notation)
{
  gboolean is_table = value->kind == FIT_VALUE_TABLE;
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < value->n_items; i++)
    {
      g_autofree char *item = fit_value_format_scalar (spec, &value->items[i], notation);

      if (i > 0)
        g_string_append (text, is_table && i % 2 == 1 ? ": " : "; ");
      if (notation->rounded)
        g_string_append (text, item);
      else
        append_escaped (text, item, is_table ? ";:" : ";", i + 1 == value->n_items);
    }
  return g_string_free (text, FALSE);
}

static char *
format_limits (const FitValueSpec *spec, const FitValue *value, const FitNotation *notation)
{
  const FitScalar *lower = &value->items[0];
  const FitScalar *upper = &value->items[1];
  gboolean share_unit = lower->type != NULL && upper->type != NULL && !spec->is_period &&
                        !fit_period_suits_value (value) && lower->type->quantity != NULL &&
                        lower->type->quantity == upper->type->quantity;
  g_autofree char *from = share_unit ? format_number (lower, notation, FALSE)
                                     : fit_value_format_scalar (spec, lower, notation);
  g_autofree char *to = fit_value_format_scalar (spec, upper, notation);

  if (!notation->rounded)
    return g_strconcat (from, "..", to, NULL);
  if (lower->type == NULL || upper->type == NULL)
    return g_strconcat (lower->type == NULL ? "≤ " : "≥ ", from, to, NULL);
  return fit_scalar_equal (lower, upper) ? g_steal_pointer (&to)
                                         : g_strconcat (from, " – ", to, NULL);
}

static char *
format_range (const FitValueSpec *spec, const FitValue *value, const FitNotation *notation)
{
  const FitLanguage *language = fit_notation_get_language (notation);
  const FitScalar *set_point = fit_value_get_set_point (value);
  g_autofree char *limits = format_limits (spec, value, notation);
  g_autofree char *point = NULL;

  if (set_point == NULL)
    return g_steal_pointer (&limits);
  point = fit_value_format_scalar (spec, set_point, notation);
  if (!notation->rounded)
    return g_strconcat (limits, " @ ", point, NULL);
  if (value->items[0].type == NULL && value->items[1].type == NULL)
    /* Translators: the value that a control aims at, such as "35 l/s". */
    return g_strdup_printf (fit_language_translate (language, NULL, N_ ("set point %s")), point);
  /* Translators: a range such as "3 – 6 l", and the value in it that a control aims at. */
  return g_strdup_printf (fit_language_translate (language, NULL, N_ ("%s, set point %s")), limits,
                          point);
}

char *
fit_value_format (const FitValueSpec *spec, const FitValue *value, const FitNotation *notation)
{
  if (fit_value_is_empty (value))
    return g_strdup ("");
  if (value->kind == FIT_VALUE_SINGLE || value->kind == FIT_VALUE_REFERENCE)
    return fit_value_format_scalar (spec, &value->items[0], notation);
  if (value->kind == FIT_VALUE_BOUNDED && value->n_items >= 2)
    return format_range (spec, value, notation);
  return format_items (spec, value, notation);
}
