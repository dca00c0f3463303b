#include "tables/sheet/fit-local-date.h"

#include <string.h>

#include "base/fit-text.h"

/* As POSIX has it, 69 is 1969 and 68 is 2068. */
#define FIRST_YEAR_OF_LAST_CENTURY 69

/* In English, French and German, without accents. */
static const char *const months[][3] = {
  { "january", "janvier", "januar" },
  { "february", "fevrier", "februar" },
  { "march", "mars", "marz" },
  { "april", "avril", "april" },
  { "may", "mai", "mai" },
  { "june", "juin", "juni" },
  { "july", "juillet", "juli" },
  { "august", "aout", "august" },
  { "september", "septembre", "september" },
  { "october", "octobre", "oktober" },
  { "november", "novembre", "november" },
  { "december", "decembre", "dezember" },
};

static const FitEra eras[] = {
  { "令和", "r", 2019, 501 }, { "平成", "h", 1989, 108 },  { "昭和", "s", 1926, 1225 },
  { "大正", "t", 1912, 730 }, { "明治", "m", 1868, 1023 },
};

const FitEra *
fit_era_find (const GDate *date)
{
  int day =
      g_date_get_year (date) * 10000 + (int) g_date_get_month (date) * 100 + g_date_get_day (date);
  gsize i = 0;

  while (i + 1 < G_N_ELEMENTS (eras) && day < eras[i].first_year * 10000 + eras[i].first_day)
    i++;
  return &eras[i];
}

/* 0 unless @word starts the name of exactly one. */
static int
find_month (const char *word)
{
  int found = 0;

  for (int month = 1; month <= (int) G_N_ELEMENTS (months); month++)
    for (gsize i = 0; i < G_N_ELEMENTS (months[0]); i++)
      if (g_str_has_prefix (months[month - 1][i], g_str_equal (word, "mrz") ? "marz" : word))
        {
          if (found != 0 && found != month)
            return 0;
          found = month;
        }
  return found;
}

static int
read_year (const char *digits)
{
  int year = (int) g_ascii_strtoll (digits, NULL, 10);

  if (strlen (digits) > 2)
    return year;
  return year + (year < FIRST_YEAR_OF_LAST_CENTURY ? 2000 : 1900);
}

/* The three groups of @pattern start at index 1. NULL if it does not match. */
static GStrv
match (const char *pattern, const char *text)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, 0, 0, NULL);
  g_autoptr (GMatchInfo) info = NULL;

  return g_regex_match (regex, text, 0, &info) ? g_match_info_fetch_all (info) : NULL;
}

static char *
respell_named_month (const char *text)
{
  g_auto (GStrv) day_first =
      match ("^(\\d\\d?)(?:st|nd|rd|th|er)?[-. /]*([a-z]{3,})[-., /]*(\\d{4}|\\d\\d)$", text);
  g_auto (GStrv) month_first =
      match ("^([a-z]{3,})[-. /]*(\\d\\d?)(?:st|nd|rd|th)?[-, /]+(\\d{4})$", text);

  if (day_first != NULL && find_month (day_first[2]) != 0)
    return g_strdup_printf ("%d-%d-%s", read_year (day_first[3]), find_month (day_first[2]),
                            day_first[1]);
  if (month_first != NULL && find_month (month_first[1]) != 0)
    return g_strdup_printf ("%s-%d-%s", month_first[3], find_month (month_first[1]),
                            month_first[2]);
  return NULL;
}

static char *
respell_era (const char *text)
{
  g_auto (GStrv) parts = match ("^(\\pL+?) ?(\\d\\d?|元)([年./]\\d.*)$", text);

  for (gsize i = 0; parts != NULL && i < G_N_ELEMENTS (eras); i++)
    if (g_str_equal (parts[1], eras[i].name) || g_str_equal (parts[1], eras[i].letter))
      return g_strdup_printf (
          "%d%s", eras[i].first_year - 1 + MAX ((int) g_ascii_strtoll (parts[2], NULL, 10), 1),
          parts[3]);
  return NULL;
}

/* @start is what comes before the last two digits: "3/31/". */
static gboolean
has_year_last (const char *start, char separator, FitShortYear short_year)
{
  const char *middle = strchr (start, separator) + 1;

  /* No year has one digit, and no month is above 12. */
  if (middle == start + 2 || g_ascii_strtoll (middle, NULL, 10) > (gint64) G_N_ELEMENTS (months))
    return TRUE;
  return short_year == FIT_SHORT_YEAR_LAST ||
         (short_year == FIT_SHORT_YEAR_UNKNOWN && separator == '.');
}

static char *
respell_digits (const char *text, FitShortYear short_year)
{
  g_auto (GStrv) compact = match ("^((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)$", text);
  g_auto (GStrv) brief = match ("^(\\d\\d?([-./])\\d\\d?\\2)(\\d\\d)$", text);

  if (compact != NULL)
    return g_strjoinv ("-", compact + 1);
  if (brief != NULL && has_year_last (brief[1], *brief[2], short_year))
    return g_strdup_printf ("%s%d", brief[1], read_year (brief[3]));
  return NULL;
}

char *
fit_local_date_respell (const char *text, FitShortYear short_year)
{
  g_autofree char *folded = fit_text_fold (text);
  char *respelt = respell_digits (folded, short_year);

  if (respelt == NULL)
    respelt = respell_named_month (folded);
  if (respelt == NULL)
    respelt = respell_era (folded);
  return respelt != NULL ? respelt : g_strdup (text);
}
