#include "tables/formats/fit-shown-date.h"

#include <math.h>
#include <string.h>

#include "tables/sheet/fit-local-date.h"

#define SECONDS_PER_DAY 86400
#define DAYS_FROM_1900_TO_1904 1462
/* The 29th of February 1900, which Excel counts though there was none. */
#define FALSE_LEAP_DAY 60
#define MAX_DECIMALS 3
#define PRIMARY_LANGUAGE_MASK 0x3ff

/* Each list is in short and then in full, with spaces between the names. */
typedef struct
{
  const char *code;
  guint64 windows_id;
  const char *months[2];
  const char *weekdays[2];
  const char *halves_of_day; /* NULL for those that the format spells */
} Names;

static const Names languages[] = {
  { "en",
    0x09,
    { "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec",
      "January February March April May June July August September October November December" },
    { "Mon Tue Wed Thu Fri Sat Sun", "Monday Tuesday Wednesday Thursday Friday Saturday Sunday" } },
  { "ja",
    0x11,
    { "1月 2月 3月 4月 5月 6月 7月 8月 9月 10月 11月 12月",
      "1月 2月 3月 4月 5月 6月 7月 8月 9月 10月 11月 12月" },
    { "月 火 水 木 金 土 日", "月曜日 火曜日 水曜日 木曜日 金曜日 土曜日 日曜日" },
    "午前 午後" },
  { "fr",
    0x0c,
    { "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.",
      "janvier février mars avril mai juin juillet août septembre octobre novembre décembre" },
    { "lun. mar. mer. jeu. ven. sam. dim.",
      "lundi mardi mercredi jeudi vendredi samedi dimanche" } },
  { "de",
    0x07,
    { "Jan Feb Mrz Apr Mai Jun Jul Aug Sep Okt Nov Dez",
      "Januar Februar März April Mai Juni Juli August September Oktober November Dezember" },
    { "Mo Di Mi Do Fr Sa So", "Montag Dienstag Mittwoch Donnerstag Freitag Samstag Sonntag" } },
};

typedef struct
{
  GDate date;
  gint64 seconds; /* since the first day */
  int steps;      /* the decimals of a second */
} Moment;

static Moment
make_moment (double days, gboolean counts_from_1904, gint64 steps_per_second)
{
  gint64 steps = llround (days * SECONDS_PER_DAY * (double) steps_per_second);
  Moment moment = { .seconds = steps / steps_per_second,
                    .steps = (int) (steps % steps_per_second) };
  guint day = moment.seconds / SECONDS_PER_DAY + (counts_from_1904 ? DAYS_FROM_1900_TO_1904 : 0);

  g_date_set_dmy (&moment.date, 30, G_DATE_DECEMBER, 1899);
  g_date_add_days (&moment.date, day + (day < FALSE_LEAP_DAY));
  return moment;
}

/* @locale is a tag such as "de-at", or Windows' number for one. */
static const Names *
find_names (const char *locale)
{
  char *end = NULL;
  guint64 id = locale != NULL ? g_ascii_strtoull (locale, &end, 16) & PRIMARY_LANGUAGE_MASK : 0;

  for (gsize i = 0; locale != NULL && i < G_N_ELEMENTS (languages); i++)
    if (g_str_has_prefix (locale, languages[i].code) ||
        (*end == '\0' && id == languages[i].windows_id))
      return &languages[i];
  return languages;
}

static char *
pick_name (const char *list, const char *separator, guint index)
{
  g_auto (GStrv) names = g_strsplit (list, separator, -1);

  return g_strdup (names[index]);
}

static char *
show_digits (gint64 number, gsize length)
{
  return g_strdup_printf ("%0*" G_GINT64_FORMAT, length > 1 ? 2 : 1, number);
}

static char *
show_month (const Names *names, guint month, gsize length)
{
  g_autofree char *name = pick_name (names->months[length > 3], " ", month - 1);

  if (length <= 2)
    return show_digits (month, length);
  return length == 5 ? g_utf8_substring (name, 0, 1) : g_steal_pointer (&name);
}

static char *
show_year_of_era (const FitFormatSection *section, const GDate *date, gsize length)
{
  int year = g_date_get_year (date);

  /* Only Japanese has eras. */
  if (find_names (section->locale) == find_names ("ja") ||
      fit_format_section_has (section, FIT_SIGN_ERA, FIT_SIGN_ERA))
    year -= fit_era_find (date)->first_year - 1;
  if (year == 1 && section->locale != NULL && strstr (section->locale, "gannen") != NULL)
    return g_strdup ("元");
  return show_digits (year, length);
}

static char *
show_time (const FitFormatSection *section, const FitSign *sign, gint64 seconds)
{
  const char *halves = find_names (section->locale)->halves_of_day;
  gsize length = strlen (sign->text);
  gint64 hours = seconds / 3600;

  switch (sign->kind)
    {
    case FIT_SIGN_HOUR:
      if (fit_format_section_has (section, FIT_SIGN_HALF_OF_DAY, FIT_SIGN_HALF_OF_DAY))
        return show_digits ((hours + 11) % 12 + 1, length);
      return show_digits (sign->is_elapsed ? hours : hours % 24, length);
    case FIT_SIGN_MINUTE:
      return show_digits (sign->is_elapsed ? seconds / 60 : seconds / 60 % 60, length);
    case FIT_SIGN_SECOND:
      return show_digits (sign->is_elapsed ? seconds : seconds % 60, length);
    default:
      return halves != NULL ? pick_name (halves, " ", hours % 24 >= 12)
                            : pick_name (sign->text, "/", hours % 24 >= 12);
    }
}

static char *
show_sign (const FitFormatSection *section, const FitSign *sign, const Moment *moment)
{
  const Names *names =
      find_names (sign->kind == FIT_SIGN_JAPANESE_WEEKDAY ? "ja" : section->locale);
  const GDate *date = &moment->date;
  gsize length = strlen (sign->text);

  switch (sign->kind)
    {
    case FIT_SIGN_YEAR:
      return show_digits (length > 2 ? g_date_get_year (date) : g_date_get_year (date) % 100, 2);
    case FIT_SIGN_ERA:
      if (length == 1)
        return g_ascii_strup (fit_era_find (date)->letter, -1);
      return g_utf8_substring (fit_era_find (date)->name, 0, length == 2 ? 1 : 2);
    case FIT_SIGN_YEAR_OF_ERA:
      return show_year_of_era (section, date, length);
    case FIT_SIGN_MONTH:
      return show_month (names, g_date_get_month (date), length);
    case FIT_SIGN_DAY:
    case FIT_SIGN_JAPANESE_WEEKDAY:
      if (length <= 2)
        return show_digits (g_date_get_day (date), length);
      return pick_name (names->weekdays[length > 3], " ", g_date_get_weekday (date) - 1);
    default:
      return sign->kind >= FIT_SIGN_HOUR ? show_time (section, sign, moment->seconds)
                                         : g_strdup (sign->text);
    }
}

char *
fit_shown_date_format (const FitFormatSection *section, double days, gboolean counts_from_1904)
{
  guint second = fit_format_section_find (section, FIT_SIGN_SECOND, FIT_SIGN_SECOND);
  guint n_decimals = 0;
  GString *out = g_string_new (NULL);
  Moment moment;

  while (fit_format_section_get (section, second + 1)->kind == FIT_SIGN_POINT &&
         fit_format_section_get (section, second + 2 + n_decimals)->kind == FIT_SIGN_DIGIT &&
         n_decimals < MAX_DECIMALS)
    n_decimals++;
  moment = make_moment (days, counts_from_1904, llround (pow (10, n_decimals)));
  for (guint i = 0; i < section->signs->len; i++)
    {
      g_autofree char *text = show_sign (section, fit_format_section_get (section, i), &moment);

      g_string_append (out, text);
      if (i == second + 1 && n_decimals > 0)
        {
          g_string_append_printf (out, "%0*d", (int) n_decimals, moment.steps);
          i += n_decimals;
        }
    }
  return g_string_free (out, FALSE);
}

char *
fit_shown_date_format_iso (const FitFormatSection *section, double days, gboolean counts_from_1904)
{
  gboolean has_date = fit_format_section_has (section, FIT_SIGN_YEAR, FIT_SIGN_JAPANESE_WEEKDAY);
  gboolean has_time = fit_format_section_has (section, FIT_SIGN_HOUR, FIT_SIGN_HALF_OF_DAY);
  Moment moment = make_moment (days, counts_from_1904, 1);
  int of_day = (int) (moment.seconds % SECONDS_PER_DAY);
  GString *text = g_string_new (NULL);

  if (has_date)
    g_string_printf (text, "%04d-%02d-%02d", g_date_get_year (&moment.date),
                     g_date_get_month (&moment.date), g_date_get_day (&moment.date));
  if (has_time && (of_day > 0 || !has_date))
    g_string_append_printf (text, "%s%02d:%02d:%02d", has_date ? "T" : "", of_day / 3600,
                            of_day / 60 % 60, of_day % 60);
  return g_string_free (text, FALSE);
}
