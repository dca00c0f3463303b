#include "tables/formats/fit-shown-number.h"

#include <math.h>
#include <string.h>

#include "schema/fit-number.h"

#define LARGEST_EXACT_INTEGER 9007199254740992.0
#define SPREADSHEET_DIGITS 15
#define MAX_DENOMINATOR_DIGITS 3
#define GROUP_LENGTH 3

/* The signs of a section from @start to before @end. */
typedef struct
{
  const FitFormatSection *section;
  guint start;
  guint end;
} Run;

/* A whole number may be an article number, of which every digit counts. */
static gboolean
is_exact_integer (double number)
{
  return number >= 0 && number == floor (number) && number < LARGEST_EXACT_INTEGER;
}

char *
fit_shown_number_format_plain (double number)
{
  if (is_exact_integer (number))
    return g_strdup_printf ("%.0f", fabs (number));
  /* The digits past those that a spreadsheet shows are the noise of its sums. */
  return fit_number_format (fit_scale_from_si (FIT_SCALE_SI, number, SPREADSHEET_DIGITS), NULL);
}

/* Those of @size with @n_decimals, without the point and with no zero before it. Halves round up
 * as they are written, which printf() does not do. */
static char *
round_to_digits (double size, guint n_decimals)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  GString *digits = g_string_new (NULL);
  char *end;
  guint64 mantissa;
  int n_zeros;

  g_ascii_formatd (text, sizeof text, "%.14e", size);
  text[1] = text[0];
  mantissa = g_ascii_strtoull (text + 1, &end, 10);
  n_zeros = (int) g_ascii_strtoll (end + 1, NULL, 10) + 1 - SPREADSHEET_DIGITS + (int) n_decimals;
  if (is_exact_integer (size))
    {
      mantissa = (guint64) size;
      n_zeros = (int) n_decimals;
    }
  for (; n_zeros < 0; n_zeros++)
    mantissa = (mantissa + (n_zeros == -1 ? 5 : 0)) / 10;
  if (mantissa > 0)
    g_string_printf (digits, "%" G_GUINT64_FORMAT "%.*d", mantissa, n_zeros, 0);
  while (digits->len < n_decimals)
    g_string_prepend_c (digits, '0');
  return g_string_free (digits, FALSE);
}

static gboolean
is_sign (Run run, guint index, FitSignKind kind)
{
  return index >= run.start && index < run.end &&
         fit_format_section_get (run.section, index)->kind == kind;
}

static guint
count_signs (Run run, FitSignKind kind)
{
  guint count = 0;

  for (guint i = run.start; i < run.end; i++)
    count += is_sign (run, i, kind);
  return count;
}

/* Commas between digits group them, and after the last each divides by a thousand. */
static void
read_commas (Run run, gboolean *groups, double *size)
{
  for (guint i = run.start; i < run.end; i++)
    {
      guint n_commas = 0;

      while (is_sign (run, i, FIT_SIGN_DIGIT) && is_sign (run, i + 1 + n_commas, FIT_SIGN_COMMA))
        n_commas++;
      if (n_commas > 0 && is_sign (run, i + 1 + n_commas, FIT_SIGN_DIGIT))
        *groups = TRUE;
      else
        *size /= pow (1000, n_commas);
    }
}

static const char *
get_literal (Run run, guint index)
{
  gboolean follows_digit =
      is_sign (run, index - 1, FIT_SIGN_DIGIT) || is_sign (run, index - 1, FIT_SIGN_COMMA);

  if (is_sign (run, index, FIT_SIGN_COMMA) && follows_digit)
    return "";
  return fit_format_section_get (run.section, index)->text;
}

/* The places are filled from the right, and the first takes all the digits that are left. */
static void
append_whole (GString *out, Run run, const char *digits, gsize n_digits, gboolean groups)
{
  gsize n_places = count_signs (run, FIT_SIGN_DIGIT);
  gsize n_to_come = MAX (n_places, n_digits);

  for (guint i = run.start; i < run.end; i++)
    if (!is_sign (run, i, FIT_SIGN_DIGIT))
      g_string_append (out, get_literal (run, i));
    else
      for (n_places--; n_to_come > n_places; n_to_come--)
        {
          if (n_to_come > n_digits && *fit_format_section_get (run.section, i)->text != '0')
            continue;
          g_string_append_c (out, n_to_come > n_digits ? '0' : digits[n_digits - n_to_come]);
          if (groups && n_to_come > 1 && n_to_come % GROUP_LENGTH == 1)
            g_string_append_c (out, ',');
        }
  g_string_append_len (out, digits, (gssize) n_to_come);
}

static void
append_decimals (GString *out, Run run, const char *digits)
{
  for (guint i = run.start; i < run.end; i++)
    if (!is_sign (run, i, FIT_SIGN_DIGIT))
      g_string_append (out, get_literal (run, i));
    else
      {
        if (digits[strspn (digits, "0")] != '\0' ||
            *fit_format_section_get (run.section, i)->text == '0')
          g_string_append_c (out, *digits);
        digits++;
      }
}

static void
append_integer (GString *out, Run run, double size)
{
  g_autofree char *digits = round_to_digits (size, 0);

  append_whole (out, run, digits, strlen (digits), FALSE);
}

static void
split_at_point (Run run, Run *whole, Run *decimals)
{
  guint point = fit_format_section_find (run.section, FIT_SIGN_POINT, FIT_SIGN_POINT);

  *whole = *decimals = run;
  whole->end = decimals->start = MIN (point, run.end);
}

static void
append_decimal (GString *out, Run run, double size)
{
  g_autofree char *digits = NULL;
  gboolean groups = FALSE;
  Run whole;
  Run decimals;
  gsize n_whole;

  split_at_point (run, &whole, &decimals);
  read_commas (run, &groups, &size);
  digits = round_to_digits (size, count_signs (decimals, FIT_SIGN_DIGIT));
  n_whole = strlen (digits) - count_signs (decimals, FIT_SIGN_DIGIT);
  append_whole (out, whole, digits, n_whole, groups);
  append_decimals (out, decimals, digits + n_whole);
}

/* With several places before the point, the exponent is a multiple of their number. */
static void
append_scientific (GString *out, Run run, guint mark, double size)
{
  const char *spelling = fit_format_section_get (run.section, mark)->text;
  Run mantissa = { run.section, run.start, mark };
  g_autofree char *digits = NULL;
  Run whole;
  Run decimals;
  double step;
  double exponent;

  split_at_point (mantissa, &whole, &decimals);
  step = MAX (count_signs (whole, FIT_SIGN_DIGIT), 1);
  exponent = size >= DBL_MIN ? floor (log10 (size) / step) * step : 0;
  exponent = MAX (exponent, DBL_MIN_10_EXP);
  digits = round_to_digits (size / pow (10, exponent), count_signs (decimals, FIT_SIGN_DIGIT));
  if ((double) (strlen (digits) - count_signs (decimals, FIT_SIGN_DIGIT)) > step)
    exponent += step;
  append_decimal (out, mantissa, size / pow (10, exponent));
  g_string_append_c (out, *spelling);
  if (exponent < 0 || spelling[1] == '+')
    g_string_append_c (out, exponent < 0 ? '-' : '+');
  append_integer (out, (Run){ run.section, mark + 1, run.end }, fabs (exponent));
}

static guint
find_nearest_denominator (double size, gsize n_digits)
{
  guint end = (guint) pow (10, (double) MIN (n_digits, MAX_DENOMINATOR_DIGITS));
  double rest = size - floor (size);
  guint best = 1;

  for (guint n = 2; n < end; n++)
    if (fabs (rest - round (rest * n) / n) < fabs (rest - round (rest * best) / best))
      best = n;
  return best;
}

/* The places or the digits after the slash at @slash, where it is that of a fraction; or NULL. */
static char *
read_denominator (Run run, guint slash, guint *end)
{
  g_autoptr (GString) spelling = g_string_new (NULL);

  for (*end = slash + 1; is_sign (run, *end, FIT_SIGN_DIGIT) ||
                         g_ascii_isdigit (*fit_format_section_get (run.section, *end)->text);
       ++*end)
    g_string_append (spelling, fit_format_section_get (run.section, *end)->text);
  return spelling->len > 0 && is_sign (run, slash - 1, FIT_SIGN_DIGIT) ? g_strdup (spelling->str)
                                                                       : NULL;
}

/* FALSE if the section is no fraction. */
static gboolean
append_fraction (GString *out, Run run, double size)
{
  guint slash = fit_format_section_find (run.section, FIT_SIGN_SLASH, FIT_SIGN_SLASH);
  Run front = { run.section, run.start, slash };
  Run back = run;
  g_autofree char *spelling = read_denominator (run, slash, &back.start);
  double denominator;
  double numerator;
  double whole;

  if (spelling == NULL || size >= LARGEST_EXACT_INTEGER)
    return FALSE;
  while (is_sign (run, front.end - 1, FIT_SIGN_DIGIT))
    front.end--;
  denominator = MIN (g_ascii_strtod (spelling, NULL), LARGEST_EXACT_INTEGER);
  if (denominator < 1)
    denominator = find_nearest_denominator (size, strlen (spelling));
  numerator = round (size * denominator);
  whole = count_signs (front, FIT_SIGN_DIGIT) > 0 ? floor (numerator / denominator) : 0;
  numerator -= whole * denominator;

  append_integer (out, front, whole);
  if (numerator > 0)
    g_string_append_printf (out, "%.0f/%.0f", numerator, denominator);
  else if (whole == 0)
    g_string_append_c (out, '0');
  append_integer (out, back, 0);
  return TRUE;
}

char *
fit_shown_number_format (const FitFormatSection *section, double size)
{
  Run run = { section, 0, section->signs->len };
  guint mark = fit_format_section_find (section, FIT_SIGN_EXPONENT, FIT_SIGN_EXPONENT);
  double scaled = MIN (size * pow (100, count_signs (run, FIT_SIGN_PERCENT) > 0), DBL_MAX);
  GString *out = g_string_new (NULL);

  if (count_signs (run, FIT_SIGN_DIGIT) == 0)
    {
      g_autofree char *plain = fit_shown_number_format_plain (scaled);

      for (guint i = 0; i < run.end; i++)
        g_string_append (out, is_sign (run, i, FIT_SIGN_GENERAL) || is_sign (run, i, FIT_SIGN_TEXT)
                                  ? plain
                                  : get_literal (run, i));
    }
  else if (mark < run.end)
    append_scientific (out, run, mark, scaled);
  else if (!append_fraction (out, run, scaled))
    append_decimal (out, run, scaled);
  return g_string_free (out, FALSE);
}
