#include "tables/import/fit-cell-reader.h"

#include <math.h>
#include <string.h>

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "ifc/fit-fillers.h"
#include "schema/fit-number.h"
#include "tables/sheet/fit-local-date.h"

#define DIGITS "0123456789"
#define MINUS_SIGN 0x2212
#define N_MONTHS 12
/* A spreadsheet counts days from 1900, so a number of up to four digits is a day before this. */
#define FIRST_LIKELY_YEAR "1928"
#define DAY_COUNT_LENGTH 5

typedef struct
{
  gboolean has_point;
  gboolean has_comma;
  gboolean has_day_first;
  gboolean has_month_first;
} Evidence;

/* @digits are one number's, with its points and commas. */
static void
observe_number (Evidence *evidence, const char *digits)
{
  const char *first = strpbrk (digits, ".,");
  const char *last = first;
  const char *rest = "";
  gboolean groups;
  double number;

  if (first == NULL || fit_number_read (digits, &(FitNotation){ .is_foreign = TRUE }, &number,
                                        &rest) != FIT_NUMBER_READ)
    return;
  for (const char *at = first; at != NULL; at = strpbrk (at + 1, ".,"))
    last = at;
  groups = first != last && *first == *last;
  *((*last == '.') != groups ? &evidence->has_point : &evidence->has_comma) = TRUE;
}

static void
observe_date (Evidence *evidence, const char *text)
{
  char *end;
  guint64 first = g_ascii_strtoull (text, &end, 10);
  guint64 second;

  if (end == text || end - text > 2 || (*end != '/' && *end != '-'))
    return;
  second = g_ascii_strtoull (end + 1, &end, 10);
  if (*end == '\0' || (strspn (end + 1, DIGITS) != 4 && strspn (end + 1, DIGITS) != 2))
    return;
  evidence->has_day_first |= first > N_MONTHS && second <= N_MONTHS;
  evidence->has_month_first |= second > N_MONTHS && first <= N_MONTHS;
}

static void
observe (Evidence *evidence, const char *text)
{
  g_autofree char *narrow = fit_text_narrow (text);
  const char *at = narrow + strcspn (narrow, DIGITS);

  observe_date (evidence, narrow);
  while (*at != '\0')
    {
      gsize length = 0;
      g_autofree char *digits = NULL;

      while (g_ascii_isdigit (at[length]) ||
             ((at[length] == '.' || at[length] == ',') && g_ascii_isdigit (at[length + 1])))
        length++;
      digits = g_strndup (at, length);
      observe_number (evidence, digits);
      at += length + strcspn (at + length, DIGITS);
    }
}

static gboolean
is_labelled_in (const FitHeading *heading, const FitLanguage *language)
{
  g_autofree char *own = fit_text_key (heading->label);
  g_autofree char *label = fit_text_key (fit_field_get_label (heading->field, language));

  return g_str_has_prefix (own, label);
}

/* To Japanese users, and under a Japanese heading, 1,200 is in the thousands. That is in doubt as
 * soon as either the user's language or the heading's has a decimal comma. */
static gboolean
comma_groups (const FitBlock *block, const FitHeading *heading)
{
  const FitLanguage *current = fit_language_get_current ();
  gboolean groups = fit_number_comma_always_groups (current);

  if (heading->field == NULL || fit_language_get_decimal_separator (current) == ',')
    return FALSE;
  /* A supplier's heading need be no label, and its table is not in the user's notation. */
  if (block->is_foreign)
    return fit_text_has_japanese (heading->label, -1);
  if (is_labelled_in (heading, fit_language_find ("en")))
    return groups;
  for (const FitLanguage *const *language = fit_language_list (); *language != NULL; language++)
    if (is_labelled_in (heading, *language))
      return fit_number_comma_always_groups (*language);
  return groups;
}

static Evidence
observe_column (const FitBlock *block, const FitHeading *heading)
{
  Evidence evidence = { 0 };

  for (guint i = 0; fit_heading_is_field (heading) && i < block->rows->len; i++)
    {
      const FitSheetRow *row = &g_array_index (block->rows, FitSheetRow, i);
      const FitCell *cell = fit_heading_find_cell (heading, row);

      /* Neither a true number nor a subheading such as “1.2 Toilets” says how its writer spells a
       * value. */
      if (cell != NULL && cell->kind == FIT_CELL_TEXT && !fit_sheet_row_is_one_cell (row) &&
          (block->id == NULL || fit_heading_find_cell (block->id, row) != NULL))
        observe (&evidence, cell->text);
    }
  return evidence;
}

void
fit_cell_reader_settle_notations (const FitBlock *block)
{
  for (guint i = 0; i < block->headings->len; i++)
    {
      FitHeading *heading = block->headings->pdata[i];
      Evidence evidence = observe_column (block, heading);

      if (evidence.has_point != evidence.has_comma)
        heading->decimal_separator = evidence.has_point ? '.' : ',';
      else if (block->decimal_separator != '\0')
        heading->decimal_separator = block->decimal_separator;
      else if (!evidence.has_comma && comma_groups (block, heading))
        heading->decimal_separator = '.';
      if (evidence.has_day_first != evidence.has_month_first)
        heading->date_order =
            evidence.has_day_first ? FIT_DATE_ORDER_DAY_FIRST : FIT_DATE_ORDER_MONTH_FIRST;
      else
        heading->date_order = block->date_order;
    }
}

static gboolean
read_measure (const FitValueSpec *spec, const char *text, const FitUnit *unit,
              const FitNotation *notation, FitValue **value, GError **error)
{
  g_auto (FitScalar) item = { 0 };

  if (!fit_value_parse_scalar (spec, spec->type, text, notation, &unit, &item, error))
    return FALSE;
  *value = fit_value_new (spec->kind);
  fit_value_append (*value, &item);
  return TRUE;
}

static gboolean
is_bare_number (const char *text)
{
  g_autofree char *narrow = fit_text_narrow (text);
  const char *rest = "";
  double number;

  return fit_number_read (narrow, NULL, &number, &rest) == FIT_NUMBER_READ && *rest == '\0';
}

static gboolean
read_text (const FitHeading *heading, const char *text, const FitValueSpec *spec,
           FitNotation notation, FitValue **value, GError **error)
{
  const FitQuantity *quantity = spec->is_period ? NULL : spec->type->quantity;
  const FitUnit *unit = quantity != NULL && heading->unit != NULL && spec->kind != FIT_VALUE_TABLE
                            ? fit_quantity_find_unit (quantity, heading->unit)
                            : NULL;
  g_autofree char *with_unit = NULL;

  /* Years and percentages can be named by a heading too. */
  if (unit == NULL && heading->unit != NULL && spec->kind == FIT_VALUE_SINGLE &&
      is_bare_number (text) && fit_heading_unit_suits (spec, heading->unit))
    {
      with_unit = g_strjoin (" ", text, heading->unit, NULL);
      return fit_value_parse (spec, with_unit, &notation, value, error);
    }
  if (unit == NULL)
    return fit_value_parse (spec, text, &notation, value, error);
  if (spec->kind == FIT_VALUE_SINGLE)
    return read_measure (spec, text, unit, &notation, value, error);

  for (int system = 0; system < FIT_N_UNIT_SYSTEMS; system++)
    if (quantity->everyday[system] == unit)
      {
        notation.units = system;
        notation.unit_is_named = TRUE;
      }
  /* In another unit, a range can be given it once for both its bounds. */
  with_unit = g_strjoin (" ", text, unit->symbol, NULL);
  return (!notation.unit_is_named && fit_value_parse (spec, with_unit, &notation, value, NULL)) ||
         fit_value_parse (spec, text, &notation, value, error);
}

static gboolean
holds_one_date (const FitValueSpec *spec)
{
  return spec->type->form == FIT_FORM_DATE &&
         (spec->kind == FIT_VALUE_SINGLE || spec->kind == FIT_VALUE_REFERENCE);
}

/* Where 26/03/31 has its year: Japanese puts it first, and the other languages last. */
static FitShortYear
find_short_year (const FitHeading *heading)
{
  if (heading->label == NULL || g_strcmp0 (heading->label, heading->key) == 0 ||
      *heading->label == '\0')
    return FIT_SHORT_YEAR_UNKNOWN;
  return fit_text_width (heading->label) > g_utf8_strlen (heading->label, -1)
             ? FIT_SHORT_YEAR_MAY_LEAD
             : FIT_SHORT_YEAR_LAST;
}

gboolean
fit_cell_is_filler (const FitCell *cell, const char *heading)
{
  static const char *const words[] = { "tba",      "tbc",        "tbd",   "n.a",  "k.a", "n/c",
                                       "entfallt", "sans objet", "neant", "未定", "ー",  NULL };
  g_autofree char *folded = NULL;
  const char *at;

  if (cell->kind != FIT_CELL_TEXT || g_ascii_isdigit (*cell->text))
    return FALSE;
  folded = fit_text_fold (cell->text);
  for (at = folded; *at != '\0'; at = g_utf8_next_char (at))
    if (strchr ("/?._ ", *at) == NULL && g_utf8_get_char (at) != MINUS_SIGN &&
        g_unichar_type (g_utf8_get_char (at)) != G_UNICODE_DASH_PUNCTUATION)
      break;
  return *at == '\0' || g_strv_contains (words, folded) ||
         fit_fillers_include_text (cell->text, heading);
}

const char *
fit_cell_get_text (const FitCell *cell, const FitValueSpec *spec)
{
  if (cell == NULL)
    return "";
  return spec != NULL && spec->type->form == FIT_FORM_TEXT && !spec->is_period ? cell->shown
                                                                               : cell->text;
}

/* A format such as 0" cm" gives a number its unit. NULL for none, and for one that also scales. */
static char *
add_shown_unit (const FitCell *cell, const FitValueSpec *spec)
{
  g_autofree char *shown = fit_text_narrow (cell->shown);

  if (cell->kind != FIT_CELL_NUMBER || !is_bare_number (cell->text))
    return NULL;
  /* ODS shows a number with the separators of whoever saved it. */
  for (const char *separator = ".,"; *separator != '\0'; separator++)
    {
      const char *unit = "";
      double number;

      if (fit_number_read (shown, &(FitNotation){ .decimal_separator = *separator }, &number,
                           &unit) == FIT_NUMBER_READ &&
          fabs (number - g_ascii_strtod (cell->text, NULL)) <= 0.5 &&
          fit_heading_unit_suits (spec, unit))
        return g_strjoin (" ", cell->text, unit, NULL);
    }
  return NULL;
}

gboolean
fit_cell_lacks_unit (const FitCell *cell, const FitValueSpec *spec)
{
  g_autofree char *with_unit = NULL;
  g_autoptr (FitValue) value = NULL;

  if ((spec->type->quantity == NULL && !spec->is_period && spec->type->form != FIT_FORM_DURATION) ||
      spec->kind == FIT_VALUE_TABLE || !is_bare_number (cell->text))
    return FALSE;
  with_unit = add_shown_unit (cell, spec);
  return with_unit == NULL && !fit_value_parse (spec, "1", &(FitNotation){ 0 }, &value, NULL);
}

gboolean
fit_cell_read (const FitHeading *heading, const FitCell *cell, const char *text,
               const FitValueSpec *spec, FitValue **value, GError **error)
{
  FitNotation notation = { .is_foreign = TRUE,
                           .decimal_separator = heading->decimal_separator,
                           .date_order = heading->date_order };
  FitCellKind kind = cell != NULL ? cell->kind : FIT_CELL_TEXT;
  g_autofree char *respelt = NULL;

  *value = NULL;
  if (cell == NULL)
    return TRUE;
  if (kind == FIT_CELL_UNCALCULATED)
    return fit_fail (error, FIT_ERROR_INVALID, "%s",
                     _ ("The formula was saved without its result. Open the table in a spreadsheet "
                        "and save it again."));
  if (kind == FIT_CELL_ERROR)
    {
      g_autofree char *shown = fit_text_excerpt (text);

      /* Translators: %s is a spreadsheet's error, such as #DIV/0!. */
      return fit_fail (error, FIT_ERROR_INVALID, _ ("The cell shows the error “%s”."), shown);
    }
  if (kind == FIT_CELL_DATE && fit_data_type_is_numeric (spec->type))
    return fit_fail (error, FIT_ERROR_INVALID, "%s",
                     _ ("The spreadsheet has taken this for a date or a time. Format the cell as a "
                        "number, and enter it again."));

  if (kind == FIT_CELL_DATE && strspn (cell->text, DIGITS) == 4 &&
      strcmp (cell->text, FIRST_LIKELY_YEAR) < 0)
    return fit_fail (error, FIT_ERROR_INVALID,
                     _ ("The spreadsheet has taken a number, such as a year, for the date %s. "
                        "Enter the whole date."),
                     cell->text);
  /* It is not converted, since 31026 may also be 03.10.26 that has lost its points and its zero. */
  if (holds_one_date (spec) && strlen (text) == DAY_COUNT_LENGTH &&
      strspn (text, DIGITS) == DAY_COUNT_LENGTH)
    return fit_fail (error, FIT_ERROR_INVALID,
                     _ ("%s looks like a spreadsheet’s count of days. Format the cell as a date."),
                     text);
  if (spec->type->form == FIT_FORM_TEXT &&
      g_regex_match_simple ("^\\d([.,]\\d+)?e\\+\\d\\d$", text, G_REGEX_CASELESS, 0))
    return fit_fail (error, FIT_ERROR_INVALID,
                     _ ("The spreadsheet has shortened a long number to %s. Format the cell as "
                        "text, and enter it again."),
                     text);

  if (kind == FIT_CELL_NUMBER)
    notation.decimal_separator = '.';
  if (holds_one_date (spec) && kind != FIT_CELL_DATE)
    respelt = fit_local_date_respell (text, find_short_year (heading));
  else
    respelt = add_shown_unit (cell, spec);
  return read_text (heading, respelt != NULL ? respelt : text, spec, notation, value, error);
}

gboolean
fit_cell_may_be_as_exported (const FitHeading *heading, const char *text, const FitValueSpec *spec,
                             const FitCellFingerprint *print)
{
  static const FitNotation readings[] = {
    { .is_foreign = TRUE, .decimal_separator = '.', .date_order = FIT_DATE_ORDER_MONTH_FIRST },
    { .is_foreign = TRUE, .decimal_separator = ',', .date_order = FIT_DATE_ORDER_DAY_FIRST },
  };
  g_autofree char *respelt =
      holds_one_date (spec) ? fit_local_date_respell (text, FIT_SHORT_YEAR_LAST) : g_strdup (text);

  for (gsize i = 0; print != NULL && i < G_N_ELEMENTS (readings); i++)
    {
      g_autoptr (FitValue) value = NULL;

      if (read_text (heading, respelt, spec, readings[i], &value, NULL) &&
          fit_cell_fingerprint_has_value (print, value))
        return TRUE;
    }
  return FALSE;
}
