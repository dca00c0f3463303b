#include "schema/fit-period.h"

#include <math.h>
#include <string.h>

#include "base/fit-text.h"
#include "schema/fit-number.h"

#define DAY FIT_SECONDS_IN_DAY
#define YEAR FIT_SECONDS_IN_YEAR
#define MONTH (YEAR / 12)
#define LONGEST (1e6 * YEAR)

typedef struct
{
  char letter;
  gboolean is_time; /* it stands after the T */
  glong member;
  double count; /* of that member, in one of these */
  const char *words;
} Part;

static const Part parts[] = {
  /* Translators: here and below, every way of typing the unit after a number, separated by |. */
  { 'Y', FALSE, G_STRUCT_OFFSET (FitPeriod, years), 1, NC_ ("typed unit", "year|years|y|yr|yrs") },
  { 'M', FALSE, G_STRUCT_OFFSET (FitPeriod, months), 1, NC_ ("typed unit", "month|months|mo") },
  { 'W', FALSE, G_STRUCT_OFFSET (FitPeriod, days), 7, NC_ ("typed unit", "week|weeks") },
  { 'D', FALSE, G_STRUCT_OFFSET (FitPeriod, days), 1, NC_ ("typed unit", "day|days|d") },
  { 'H', TRUE, G_STRUCT_OFFSET (FitPeriod, seconds), 3600, NC_ ("typed unit", "hour|hours|h") },
  { 'M', TRUE, G_STRUCT_OFFSET (FitPeriod, seconds), 60, NC_ ("typed unit", "minute|minutes|min") },
  { 'S', TRUE, G_STRUCT_OFFSET (FitPeriod, seconds), 1, NC_ ("typed unit", "second|seconds|s") },
};

double
fit_period_to_seconds (const FitPeriod *self)
{
  return self->years * YEAR + self->months * MONTH + self->days * DAY + self->seconds;
}

static gboolean
add_part (FitPeriod *period, const Part *part, double number)
{
  G_STRUCT_MEMBER (double, period, part->member) += number * part->count;
  return number >= 0 && fit_period_to_seconds (period) <= LONGEST;
}

gboolean
fit_period_parse_iso (const char *text, FitPeriod *period)
{
  gboolean in_time = FALSE;
  gsize next = 0;

  *period = (FitPeriod){ 0 };
  if (g_ascii_toupper (*text++) != 'P')
    return FALSE;
  do
    {
      double number;

      if (!in_time && g_ascii_toupper (*text) == 'T')
        {
          in_time = TRUE;
          text++;
        }
      if (fit_number_read (text, NULL, &number, &text) != FIT_NUMBER_READ)
        return FALSE;
      while (next < G_N_ELEMENTS (parts) &&
             (parts[next].letter != g_ascii_toupper (*text) || parts[next].is_time != in_time))
        next++;
      if (next == G_N_ELEMENTS (parts) || !add_part (period, &parts[next++], number))
        return FALSE;
    }
  while (*++text != '\0');
  return TRUE;
}

gboolean
fit_period_parse (const char *text, FitPeriod *period)
{
  g_autofree char *narrow = fit_text_narrow (text);
  const char *at = narrow;

  if (fit_period_parse_iso (narrow, period))
    return TRUE;

  *period = (FitPeriod){ 0 };
  do
    {
      g_autofree char *word = NULL;
      const Part *part = NULL;
      double number;

      if (fit_number_read (at, NULL, &number, &at) != FIT_NUMBER_READ)
        return FALSE;
      word = g_strndup (at, strcspn (at, "0123456789 ,"));
      for (gsize i = 0; i < G_N_ELEMENTS (parts) && part == NULL; i++)
        if (fit_languages_have_word ("typed unit", parts[i].words, word))
          part = &parts[i];
      if (part == NULL || !add_part (period, part, number))
        return FALSE;
      at += strlen (word);
      at += strspn (at, " ,");
    }
  while (*at != '\0');
  return TRUE;
}

/* Other programs count a year as 365.25 or 365.2425 days. */
static FitPeriod
period_from_seconds (double seconds)
{
  static const double days_in_year[] = { 365, 365.25, 365.2425, 365.24219 };

  for (gsize i = 0; i < G_N_ELEMENTS (days_in_year); i++)
    {
      double month = days_in_year[i] * DAY / 12;
      double months = round (seconds / month);

      if (months > 0 && fabs (months * month - seconds) < months)
        return (FitPeriod){ .years = floor (months / 12), .months = fmod (months, 12) };
    }
  return (FitPeriod){ floor (seconds / YEAR), 0, floor (fmod (seconds, YEAR) / DAY),
                      round (fmod (seconds, DAY) * 1e6) / 1e6 };
}

gboolean
fit_period_from_scalar (const FitScalar *item, FitPeriod *period)
{
  if (item->type == NULL)
    return FALSE;
  if (item->type->form == FIT_FORM_DURATION)
    return fit_period_parse_iso (item->text, period);
  if (item->type != fit_data_type_find ("IfcTimeMeasure") || item->number < 0 ||
      item->number > LONGEST)
    return FALSE;
  *period = period_from_seconds (item->number);
  return TRUE;
}

gboolean
fit_period_suits_scalar (const FitScalar *item)
{
  return item->number >= DAY && item->type == fit_data_type_find ("IfcTimeMeasure");
}

gboolean
fit_period_suits_value (const FitValue *value)
{
  guint step = value != NULL && value->kind == FIT_VALUE_TABLE ? 2 : 1;

  for (guint i = 0; value != NULL && i < value->n_items; i += step)
    if (fit_period_suits_scalar (&value->items[i]))
      return TRUE;
  return FALSE;
}

void
fit_period_to_scalar (const FitPeriod *self, const FitDataType *type, FitScalar *item)
{
  *item = (FitScalar){ .type = type };
  if (fit_data_type_is_numeric (type))
    item->number = fit_period_to_seconds (self);
  else
    item->text = fit_period_to_iso (self);
}

gboolean
fit_period_add_to_date (const FitPeriod *self, GDate *date)
{
  double seconds = fit_period_to_seconds (self);
  double months = floor (self->years * 12 + self->months);

  if (!(seconds >= 0 && months >= 0 && g_date_get_year (date) + seconds / YEAR < 9999))
    return FALSE;
  g_date_add_months (date, (guint) months);
  g_date_add_days (date, (guint) round (MAX (seconds - months * YEAR / 12, 0) / DAY));
  return TRUE;
}

/* Only seconds may have a fraction in XML's durations, which IFC's follow. */
static FitPeriod
without_fractions (const FitPeriod *self)
{
  double months = self->months + round (fmod (self->years, 1) * 12e9) / 1e9;
  double days = self->days + fmod (months, 1) * MONTH / DAY;
  double seconds = self->seconds + fmod (days, 1) * DAY;

  return (FitPeriod){ floor (self->years), floor (months), floor (days),
                      round (seconds * 1e3) / 1e3 };
}

static void
append_iso_part (GString *text, double number, char letter)
{
  g_autofree char *digits = fit_number_format (number, NULL);

  if (number != 0)
    g_string_append_printf (text, "%s%c", digits, letter);
}

char *
fit_period_to_iso (const FitPeriod *self)
{
  FitPeriod whole = without_fractions (self);
  GString *text = g_string_new ("P");

  append_iso_part (text, whole.years, 'Y');
  append_iso_part (text, whole.months, 'M');
  append_iso_part (text, whole.days, 'D');
  if (whole.seconds != 0)
    g_string_append_c (text, 'T');
  append_iso_part (text, floor (whole.seconds / 3600), 'H');
  append_iso_part (text, floor (fmod (whole.seconds, 3600) / 60), 'M');
  append_iso_part (text, round (fmod (whole.seconds, 60) * 1e3) / 1e3, 'S');
  if (text->len == 1)
    g_string_append (text, "0D");
  return g_string_free (text, FALSE);
}

char *
fit_period_format (const FitPeriod *self, const FitLanguage *language)
{
  FitPeriod whole = without_fractions (self);
  gulong years = (gulong) whole.years;
  gulong months = (gulong) whole.months;
  gulong days = (gulong) whole.days;
  GString *text = g_string_new (NULL);

  if (years > 0)
    g_string_append_printf (
        text, fit_language_translate_plural (language, "%lu year", "%lu years", years), years);
  if (months > 0)
    g_string_append_printf (
        g_string_append_c (text, ' '),
        fit_language_translate_plural (language, "%lu month", "%lu months", months), months);
  if (days > 0 || fit_period_to_seconds (&whole) == 0)
    g_string_append_printf (g_string_append_c (text, ' '),
                            fit_language_translate_plural (language, "%lu day", "%lu days", days),
                            days);
  if (whole.seconds > 0)
    {
      gboolean in_hours = fmod (whole.seconds, 3600) == 0;
      g_autofree char *number = fit_number_format (in_hours ? whole.seconds / 3600 : whole.seconds,
                                                   &(FitNotation){ .language = language });

      g_string_append_printf (text, " %s %s", number, in_hours ? "h" : "s");
    }
  return g_strchug (g_string_free (text, FALSE));
}
