#include "schema/fit-date.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-text.h"

#define LAST_YEAR 9999

typedef struct
{
  double numbers[3];
  gsize lengths[3];
  gboolean has_points;
} Parts;

static gboolean
is_valid (double year, double month, double day)
{
  return year >= 1 && year <= LAST_YEAR && month >= 1 && month <= 12 && day >= 1 && day <= 31 &&
         g_date_valid_dmy ((GDateDay) day, (GDateMonth) month, (GDateYear) year);
}

char *
fit_date_to_iso (double year, double month, double day)
{
  if (!is_valid (year, month, day))
    return NULL;
  return g_strdup_printf ("%04d-%02d-%02d", (int) year, (int) month, (int) day);
}

static const char *
skip_separator (const char *at)
{
  static const char *const separators[] = { "-", "/", ".", "年", "月", "日" };

  for (gsize i = 0; i < G_N_ELEMENTS (separators); i++)
    if (g_str_has_prefix (at, separators[i]))
      return at + strlen (separators[i]);
  return at;
}

static gboolean
split (const char *text, Parts *parts)
{
  const char *at = text;

  for (int i = 0; i < 3; i++)
    {
      char *end;

      at += strspn (at, " ");
      if (!g_ascii_isdigit (*at))
        return FALSE;
      parts->numbers[i] = (double) g_ascii_strtoull (at, &end, 10);
      parts->lengths[i] = end - at;
      if (i == 0)
        parts->has_points = *end == '.';
      at = skip_separator (end);
    }
  return *at == '\0' ||
         ((*at == 'T' || *at == ' ') && g_ascii_isdigit (at[1]) && strchr (at, ':') != NULL);
}

gboolean
fit_date_from_iso (const char *text, GDate *date)
{
  int numbers[3] = { 0 };
  int *number = numbers;

  for (const char *form = "0000-00-00"; *form != '\0'; form++, text++)
    if (*form == '-' && *text == '-')
      number++;
    else if (*form == '0' && g_ascii_isdigit (*text))
      *number = *number * 10 + (*text - '0');
    else
      return FALSE;
  if (*text != '\0' || !is_valid (numbers[0], numbers[1], numbers[2]))
    return FALSE;
  g_date_clear (date, 1);
  g_date_set_dmy (date, (GDateDay) numbers[2], (GDateMonth) numbers[1], (GDateYear) numbers[0]);
  return TRUE;
}

static FitDateOrder
find_order (const Parts *parts, const FitNotation *notation)
{
  /* Translators: "day" if 03/04/2026 is always the third of April to your readers, else "either".
   */
  const char *habit = NC_ ("what comes first in a date", "either");

  if (parts->has_points || parts->numbers[0] > 12 || parts->numbers[0] == parts->numbers[1])
    return FIT_DATE_ORDER_DAY_FIRST;
  if (parts->numbers[1] > 12)
    return FIT_DATE_ORDER_MONTH_FIRST;
  if (notation->date_order != FIT_DATE_ORDER_UNKNOWN || notation->is_foreign)
    return notation->date_order;
  habit = fit_language_translate (notation->language, "what comes first in a date", habit);
  return g_str_equal (habit, "day") ? FIT_DATE_ORDER_DAY_FIRST : FIT_DATE_ORDER_UNKNOWN;
}

char *
fit_date_parse (const char *text, const FitNotation *notation, GError **error)
{
  g_autofree char *narrow = fit_text_narrow (text);
  g_autofree char *shown = fit_text_excerpt (text);
  char *iso = NULL;
  Parts parts;
  gboolean is_split = split (narrow, &parts);

  if (is_split && parts.lengths[0] == 4)
    iso = fit_date_to_iso (parts.numbers[0], parts.numbers[1], parts.numbers[2]);
  else if (is_split && parts.lengths[2] == 4)
    {
      FitDateOrder order = find_order (&parts, notation);
      int month = order == FIT_DATE_ORDER_MONTH_FIRST ? 0 : 1;

      if (order == FIT_DATE_ORDER_UNKNOWN)
        {
          fit_fail (error, FIT_ERROR_INVALID,
                    _ ("“%s” could have the day or the month first. Write it as year, month and "
                       "day, such as 2026-03-31."),
                    shown);
          return NULL;
        }
      iso = fit_date_to_iso (parts.numbers[2], parts.numbers[month], parts.numbers[1 - month]);
    }

  if (iso == NULL)
    fit_fail (error, FIT_ERROR_INVALID,
              _ ("“%s” is not a date. Write it as year, month and day, such as 2026-03-31."),
              shown);
  return iso;
}
