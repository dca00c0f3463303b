#include "exchange/fit-xlsx-styles.h"

#include <math.h>
#include <string.h>

#include "schema/fit-number.h"

#define LARGEST_EXACT_INTEGER 9007199254740992.0
#define SPREADSHEET_DIGITS 15
#define SECONDS_PER_DAY 86400
#define DAYS_FROM_1900_TO_1904 1462
/* The 29th of February 1900, which Excel counts though there was none. */
#define FALSE_LEAP_DAY 60
#define LAST_DAY 2958465

/* The built-in formats of ECMA-376, with those for East Asia. */
static FitNumberStyle
describe_built_in (guint64 id)
{
  return (FitNumberStyle){
    .is_date = (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) ||
               (id >= 34 && id <= 36) || (id >= 50 && id <= 58),
    .is_time = (id >= 18 && id <= 22) || id == 32 || id == 33 || (id >= 45 && id <= 47),
    .is_percentage = id == 9 || id == 10,
  };
}

static FitNumberStyle
describe_code (const char *code)
{
  g_autoptr (GString) signs = g_string_new (NULL);
  FitNumberStyle style = { 0 };

  for (const char *at = code; at != NULL && *at != '\0' && *at != ';';)
    {
      if (*at == '"' || *at == '[')
        at = strchr (at + 1, *at == '"' ? '"' : ']');
      else if (strchr ("\\_*", *at) != NULL)
        at += at[1] != '\0';
      else
        g_string_append_c (signs, g_ascii_tolower (*at));
      if (at != NULL)
        at++;
    }
  if (strstr (signs->str, "general") != NULL)
    return style;
  style.is_time = strpbrk (signs->str, "hs:") != NULL;
  style.is_date = strpbrk (signs->str, style.is_time ? "yd" : "ydm") != NULL;
  style.is_percentage = strchr (signs->str, '%') != NULL;
  if (signs->len <= SPREADSHEET_DIGITS && strspn (signs->str, "0") == signs->len)
    style.n_digits = signs->len;
  return style;
}

GArray *
fit_xlsx_read_styles (xmlNode *style_sheet)
{
  g_autoptr (GHashTable) codes = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  GArray *styles = g_array_new (FALSE, FALSE, sizeof (FitNumberStyle));

  for (xmlNode *node = fit_xml_first (fit_xml_first (style_sheet, "numFmts"), "numFmt");
       node != NULL; node = fit_xml_next (node))
    {
      char *id = fit_xml_dup_attribute (node, "numFmtId");

      if (id != NULL)
        g_hash_table_insert (codes, id, fit_xml_dup_attribute (node, "formatCode"));
    }
  for (xmlNode *node = fit_xml_first (fit_xml_first (style_sheet, "cellXfs"), "xf"); node != NULL;
       node = fit_xml_next (node))
    {
      g_autofree char *id = fit_xml_dup_attribute (node, "numFmtId");
      const char *code = id != NULL ? g_hash_table_lookup (codes, id) : NULL;
      FitNumberStyle style =
          code != NULL ? describe_code (code)
                       : describe_built_in (id != NULL ? g_ascii_strtoull (id, NULL, 10) : 0);

      g_array_append_val (styles, style);
    }
  return styles;
}

static char *
format_moment (const FitNumberStyle *self, double days, gboolean counts_from_1904)
{
  gint64 seconds = llround (days * SECONDS_PER_DAY);
  int of_day = (int) (seconds % SECONDS_PER_DAY);
  guint day = seconds / SECONDS_PER_DAY + (counts_from_1904 ? DAYS_FROM_1900_TO_1904 : 0);
  GString *text = g_string_new (NULL);
  GDate date;

  g_date_clear (&date, 1);
  g_date_set_dmy (&date, 30, G_DATE_DECEMBER, 1899);
  g_date_add_days (&date, day + (day < FALSE_LEAP_DAY));
  if (self->is_date)
    g_string_printf (text, "%04d-%02d-%02d", g_date_get_year (&date), g_date_get_month (&date),
                     g_date_get_day (&date));
  if (self->is_time && (of_day > 0 || !self->is_date))
    g_string_append_printf (text, "%s%02d:%02d:%02d", self->is_date ? "T" : "", of_day / 3600,
                            of_day / 60 % 60, of_day % 60);
  return g_string_free (text, FALSE);
}

char *
fit_number_style_format (const FitNumberStyle *self, double number, gboolean counts_from_1904,
                         FitCellKind *kind)
{
  g_autofree char *digits = NULL;

  *kind = FIT_CELL_NUMBER;
  if ((self->is_date || self->is_time) && number >= 0 && number <= LAST_DAY)
    {
      *kind = FIT_CELL_DATE;
      return format_moment (self, number, counts_from_1904);
    }
  /* A whole number may be an article number, of which every digit counts. */
  if (number >= 0 && number == floor (number) &&
      (self->n_digits > 1 || (!self->is_percentage && number < LARGEST_EXACT_INTEGER)))
    return g_strdup_printf ("%0*.0f", (int) self->n_digits, number);

  /* The digits past those that a spreadsheet shows are the noise of its sums. */
  number = fit_scale_from_si (FIT_SCALE_SI, self->is_percentage ? number * 100 : number,
                              SPREADSHEET_DIGITS);
  digits = fit_number_format (number, NULL);
  return g_strconcat (digits, self->is_percentage ? "%" : "", NULL);
}
