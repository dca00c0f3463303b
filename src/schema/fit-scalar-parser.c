#include "schema/fit-value-notation.h"

#include <math.h>
#include <string.h>

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "schema/fit-date.h"
#include "schema/fit-number.h"
#include "schema/fit-period.h"
#include "schema/fit-value-conform.h"
#include "schema/fit-value-validate.h"

#define UNITS_TO_NAME 5
/* A smaller one could lose its digits, or become 0, in a file's own unit. */
#define SMALLEST_MEASURE 1e-200

static char *
list_units (const FitQuantity *quantity)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < MIN (quantity->units->len, UNITS_TO_NAME); i++)
    g_string_append_printf (text, "%s%s", i > 0 ? ", " : "",
                            ((const FitUnit *) quantity->units->pdata[i])->symbol);
  return g_string_free (text, FALSE);
}

static gboolean
apply_unit (const FitDataType *type, const char *spelling, const FitNotation *notation,
            const FitUnit **shared_unit, FitScalar *item, GError **error)
{
  const FitUnit *unit = shared_unit != NULL ? *shared_unit : NULL;

  if (*spelling != '\0')
    unit = fit_quantity_find_unit (type->quantity, spelling);
  else if (unit == NULL && notation->unit_is_named)
    unit = fit_notation_get_unit (notation, type);

  if (unit == NULL)
    {
      g_autofree char *units = list_units (type->quantity);
      g_autofree char *shown = fit_text_excerpt (spelling);

      if (*spelling == '\0')
        return fit_fail (error, FIT_ERROR_INVALID, _ ("The number needs a unit, such as %s."),
                         units);
      return fit_fail (error, FIT_ERROR_INVALID,
                       _ ("“%s” is not a unit for this. Use one such as %s."), shown, units);
    }

  if (shared_unit != NULL)
    *shared_unit = unit;
  item->number = fit_scale_to_si (unit->scale, item->number);
  if (fabs (item->number) < SMALLEST_MEASURE)
    item->number = 0;
  item->is_converted = !fit_scale_is_si (unit->scale);
  return TRUE;
}

/* Refuses a number that could be read in two ways, or warns of how it is read. */
static gboolean
check_reading (FitNumberStatus status, double number, const char *shown,
               const FitNotation *notation, GError **error)
{
  g_autofree char *digits = NULL;
  g_autofree char *warning = NULL;

  if (status == FIT_NUMBER_AMBIGUOUS)
    return fit_fail (error, FIT_ERROR_INVALID,
                     _ ("“%s” could have decimals or be in the thousands. Leave out a thousands "
                        "separator, or add a zero after the decimals."),
                     shown);
  if (status != FIT_NUMBER_DOUBTFUL || notation->warnings == NULL)
    return TRUE;
  digits = fit_number_format (number, notation);
  warning = g_strdup_printf (
      /* Translators: the first %s is what was typed, such as 1.200 mm; the second is 1,2. */
      _ ("The point in “%s” is a decimal point, so the number is %s. For thousands, leave the "
         "point out."),
      shown, digits);
  if (!g_ptr_array_find_with_equal_func (notation->warnings, warning, g_str_equal, NULL))
    g_ptr_array_add (notation->warnings, g_steal_pointer (&warning));
  return TRUE;
}

static gboolean
parse_number (const FitDataType *type, const char *text, const FitNotation *notation,
              const FitUnit **unit, FitScalar *item, GError **error)
{
  g_autofree char *narrow = fit_text_narrow (text);
  g_autofree char *shown = fit_text_excerpt (text);
  const char *rest = "";
  FitNumberStatus status = fit_number_read (narrow, notation, &item->number, &rest);
  gboolean is_percentage = g_str_equal (rest, "%") && strstr (type->name, "Ratio") != NULL;

  if (!check_reading (status, item->number, shown, notation, error))
    return FALSE;
  if (status == FIT_NUMBER_MISSING || (type->quantity == NULL && *rest != '\0' && !is_percentage))
    {
      g_autofree char *units = type->quantity != NULL ? list_units (type->quantity) : NULL;

      if (units == NULL)
        return fit_fail (error, FIT_ERROR_INVALID,
                         _ ("“%s” is not a number. Enter one without a unit."), shown);
      return fit_fail (error, FIT_ERROR_INVALID,
                       _ ("“%s” is not a number. Enter one in a unit such as %s."), shown, units);
    }

  if (is_percentage)
    item->number = fit_scale_from_si ((FitScale){ 100, 0 }, item->number, 15);
  if (type->quantity != NULL && !apply_unit (type, rest, notation, unit, item, error))
    return FALSE;
  return isfinite (item->number) || fit_value_fail_too_large (error);
}

static gboolean
parse_boolean (const char *text, FitScalar *item, GError **error)
{
  /* Translators: every way of typing yes, as spreadsheets write it too, separated by |. */
  const char *yes = NC_ ("typed answer", "yes|true|y|1");
  /* Translators: every way of typing no, as spreadsheets write it too, separated by |. */
  const char *no = NC_ ("typed answer", "no|false|n|0");
  g_autofree char *shown = fit_text_excerpt (text);

  item->number = fit_languages_have_word ("typed answer", yes, text);
  return item->number != 0 || fit_languages_have_word ("typed answer", no, text) ||
         fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” is neither yes (true) nor no (false)."),
                   shown);
}

/* "1,200 hours" as "1200 hours", where @notation has it so. NULL if it leaves that open. */
static char *
respell_period (const char *text, const char *shown, const FitNotation *notation, GError **error)
{
  g_autofree char *narrow = fit_text_narrow (text);
  g_autoptr (GString) plain = g_string_new (NULL);

  for (const char *at = narrow; *at != '\0';)
    {
      double number = 0;
      FitNumberStatus status = g_ascii_isdigit (*at) || *at == '.' || (*at == ',' && at == narrow)
                                   ? fit_number_read (at, notation, &number, &at)
                                   : FIT_NUMBER_MISSING;
      char digits[G_ASCII_DTOSTR_BUF_SIZE];

      if (!check_reading (status, number, shown, notation, error))
        return NULL;
      if (status == FIT_NUMBER_MISSING)
        g_string_append_c (plain, *at++);
      else
        g_string_append_printf (plain, "%s ", g_ascii_dtostr (digits, sizeof digits, number));
    }
  return g_strdup (plain->str);
}

static gboolean
parse_period (const FitDataType *type, const char *text, const FitNotation *notation,
              FitScalar *item, GError **error)
{
  g_autofree char *shown = fit_text_excerpt (text);
  FitPeriod period;
  g_autofree char *plain = fit_period_parse_iso (text, &period)
                               ? g_strdup (text)
                               : respell_period (text, shown, notation, error);

  if (plain == NULL)
    return FALSE;
  if (!fit_period_parse (plain, &period))
    return fit_fail (
        error, FIT_ERROR_INVALID,
        _ ("“%s” is not a length of time. Enter one such as “2 years 6 months” or P2Y6M."), shown);
  fit_period_to_scalar (&period, type, item);
  return TRUE;
}

static gboolean
parse_by_form (const FitValueSpec *spec, const char *text, const FitNotation *notation,
               const FitUnit **unit, FitScalar *item, GError **error)
{
  const FitDataType *type = item->type;
  FitPeriod period;

  if (type->form == FIT_FORM_DURATION || (spec->is_period && type == spec->type) ||
      (type == fit_data_type_find ("IfcTimeMeasure") && fit_period_parse_iso (text, &period)))
    return parse_period (type, text, notation, item, error);

  switch (type->form)
    {
    case FIT_FORM_REAL:
    case FIT_FORM_INTEGER:
      return parse_number (type, text, notation, unit, item, error);
    case FIT_FORM_BOOLEAN:
      return parse_boolean (text, item, error);
    case FIT_FORM_DATE:
      item->text = fit_date_parse (text, notation, error);
      return item->text != NULL;
    case FIT_FORM_OTHER:
      return fit_value_fail_read_only (error);
    default:
      item->text = g_strdup (text);
      return TRUE;
    }
}

gboolean
fit_value_parse_scalar (const FitValueSpec *spec, const FitDataType *type, const char *text,
                        const FitNotation *notation, const FitUnit **unit, FitScalar *item,
                        GError **error)
{
  g_autofree char *trimmed = fit_text_trim (text);
  g_auto (FitScalar) parsed = { .type = type };
  /* Spaces round a text are a slip in a form, but on purpose in a script. */
  gboolean keeps_spaces =
      spec->kind == FIT_VALUE_SINGLE && type->form == FIT_FORM_TEXT && !notation->unit_is_named;
  const FitScalar *result = &parsed;

  *item = (FitScalar){ 0 };
  if (!g_utf8_validate (text, -1, NULL))
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("The text is not valid UTF-8."));
  if (*trimmed == '\0')
    return TRUE;
  if (!parse_by_form (spec, keeps_spaces ? text : trimmed, notation, unit, &parsed, error))
    return FALSE;

  if (spec->choices != NULL)
    result = fit_value_spec_find_choice (spec, &parsed);
  if (result == NULL)
    return fit_value_fail_unknown_choice (spec, trimmed, notation, error);
  *item = *result;
  item->text = g_strdup (result->text);
  return TRUE;
}
