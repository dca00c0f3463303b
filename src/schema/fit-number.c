#include "schema/fit-number.h"

#include <math.h>
#include <string.h>

#define DIGITS "0123456789"
#define MAX_DIGITS 17

/* Spaces and apostrophes belong to a number only between groups of three. */
static const char *
find_mantissa_end (const char *start)
{
  const char *at = start;

  for (;;)
    {
      gboolean is_mark = *at == '.' || *at == ',';

      if (g_ascii_isdigit (*at) || (is_mark && (at > start || g_ascii_isdigit (at[1]))) ||
          ((*at == ' ' || *at == '\'') && at > start && strspn (at + 1, DIGITS) == 3))
        at++;
      else
        return at;
    }
}

static gboolean
could_be_thousands (const char *mantissa, const char *separator)
{
  return *mantissa != '0' && separator > mantissa && separator - mantissa <= 3 &&
         strlen (separator + 1) == 3;
}

/* English is also read by many whose own language has a decimal comma. */
gboolean
fit_number_comma_always_groups (const FitLanguage *language)
{
  return g_str_equal (fit_language_get_code (language), "ja");
}

/* Which character of @mantissa is its decimal separator: NULL for none. */
static FitNumberStatus
find_decimal_separator (const char *mantissa, const FitNotation *notation, const char **decimal)
{
  const char *first = strpbrk (mantissa, ".,");
  const char *last = first;
  const FitLanguage *language;

  for (const char *at = first; at != NULL; at = strpbrk (at + 1, ".,"))
    last = at;
  *decimal = first != last && *first == *last ? NULL : last;
  if (first == NULL || first != last || notation == NULL || !could_be_thousands (mantissa, last))
    return FIT_NUMBER_READ;

  if (notation->decimal_separator != '\0')
    {
      *decimal = *last == notation->decimal_separator ? last : NULL;
      return FIT_NUMBER_READ;
    }
  if (notation->is_foreign)
    return FIT_NUMBER_AMBIGUOUS;

  language = fit_notation_get_language (notation);
  if (*last == fit_language_get_decimal_separator (language))
    return FIT_NUMBER_READ;
  if (fit_number_comma_always_groups (language))
    {
      *decimal = NULL;
      return FIT_NUMBER_READ;
    }
  /* A script means a point the same way in every language. */
  return *last == '.' && !notation->unit_is_named ? FIT_NUMBER_DOUBTFUL : FIT_NUMBER_AMBIGUOUS;
}

static gboolean
append_plain_mantissa (GString *plain, const char *mantissa, const char *decimal)
{
  for (const char *at = mantissa; *at != '\0'; at++)
    {
      if (at == decimal)
        g_string_append_c (plain, '.');
      else if (g_ascii_isdigit (*at))
        g_string_append_c (plain, *at);
      else if (at == mantissa || strspn (at + 1, DIGITS) != 3 || (decimal != NULL && at > decimal))
        return FALSE;
    }
  return TRUE;
}

FitNumberStatus
fit_number_read (const char *text, const FitNotation *notation, double *number, const char **rest)
{
  const char *start = text + (*text == '-' || *text == '+');
  const char *end = find_mantissa_end (start);
  g_autofree char *mantissa = g_strndup (start, end - start);
  g_autoptr (GString) plain = g_string_new_len (text, start - text);
  const char *exponent =
      *end == 'e' || *end == 'E' ? end + 1 + (end[1] == '-' || end[1] == '+') : "";
  gboolean has_exponent = g_ascii_isdigit (*exponent);
  const char *decimal;
  /* Nobody groups thousands before an exponent, so 2.625E+02 is not in doubt. */
  FitNumberStatus status =
      find_decimal_separator (mantissa, has_exponent ? NULL : notation, &decimal);

  if (end == start || !append_plain_mantissa (plain, mantissa, decimal))
    return FIT_NUMBER_MISSING;

  *rest = has_exponent ? exponent + strspn (exponent, DIGITS) : end;
  g_string_append_len (plain, end, *rest - end);
  *rest += strspn (*rest, " ");
  *number = g_ascii_strtod (plain->str, NULL);
  return status;
}

char *
fit_number_format (double number, const FitNotation *notation)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  char format[16];
  char *point;
  int digits = 1;

  if (number == 0)
    return g_strdup ("0");
  /* So many at least, or %g would write 400 with an exponent. */
  if (fabs (number) >= 1 && fabs (number) < 1e16)
    digits = (int) log10 (fabs (number)) + 1;
  do
    {
      g_snprintf (format, sizeof format, "%%.%dg", digits);
      g_ascii_formatd (text, sizeof text, format, number);
    }
  while (digits++ < MAX_DIGITS && g_ascii_strtod (text, NULL) != number);

  point = strchr (text, '.');
  if (point != NULL && notation != NULL)
    *point = notation->decimal_separator != '\0'
                 ? notation->decimal_separator
                 : fit_language_get_decimal_separator (fit_notation_get_language (notation));
  return g_strdup (text);
}
