#include "tables/formats/fit-csv.h"

#include <math.h>
#include <string.h>

#include "base/fit-cell-guard.h"
#include "base/fit-charset.h"
#include "base/fit-delimited.h"
#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"
#include "tables/sheet/fit-column-keys.h"

#define DELIMITERS ",;\t|"
/* A comma is the likeliest to be part of a cell, so it loses a tie. */
#define FOREIGN_DELIMITERS "\t;|,"
#define FOREIGN_ROWS_TO_COMPARE 200
/* From here on, Excel saves a number with six digits and an exponent. */
#define LARGEST_KEPT_NUMBER 1e11
/* A title may name the id too, so this many rows after the first that does are looked at. */
#define ROWS_TO_COMPARE 20
#define N_RECENT 4093

static void
append_text (GString *out, const char *text, char delimiter)
{
  g_autofree char *guarded =
      fit_cell_guard_is_needed (text, FIT_GUARD_CONVERSIONS) ? g_strconcat ("'", text, NULL) : NULL;
  gsize start = out->len;

  fit_delimited_append (out, guarded != NULL ? guarded : text, delimiter);
  /* A spreadsheet may split at another delimiter too, and find a formula after it. */
  if (out->str[start] != '"' && strpbrk (text, ",;\t") != NULL)
    g_string_append_c (g_string_insert_c (out, (gssize) start, '"'), '"');
}

static void
append_cell (GString *out, const FitOutputCell *cell, char delimiter)
{
  g_autofree char *number =
      cell->kind == FIT_CELL_NUMBER
          ? g_strdelimit (g_strdup (cell->text), ".", delimiter == ';' ? ',' : '.')
          : NULL;
  const char *text = number != NULL ? number : cell->text;

  if (*text == '\0' || cell->kind == FIT_CELL_DATE ||
      (number != NULL && fabs (g_ascii_strtod (cell->text, NULL)) < LARGEST_KEPT_NUMBER))
    g_string_append (out, text);
  else
    append_text (out, text, delimiter);
}

/* Where a cell was written. Rows share their texts, so most have been before. */
typedef struct
{
  const char *text;
  FitCellKind kind;
  gsize start;
  gsize length;
} Written;

static void
append_or_repeat (GString *out, const FitOutputCell *cell, char delimiter, Written *recent)
{
  Written *written = &recent[GPOINTER_TO_SIZE (cell->text) % N_RECENT];
  gsize start = out->len;

  if (written->text == cell->text && written->kind == cell->kind)
    {
      g_string_set_size (out, start + written->length);
      memcpy (out->str + start, out->str + written->start, written->length);
      return;
    }
  append_cell (out, cell, delimiter);
  *written = (Written){ cell->text, cell->kind, start, out->len - start };
}

static char *
format_heading (const FitOutputColumn *column)
{
  GString *heading = g_string_new (column->label);

  /* Shift_JIS has no superscripts, should the table be saved in it. */
  if (column->unit != NULL)
    {
      g_autofree char *unit = fit_text_narrow (column->unit);

      g_string_append_printf (heading, " (%s)", unit);
    }
  if (column->key != NULL && !g_str_equal (heading->str, column->key))
    g_string_append_printf (heading, " [%s]", column->key);
  return g_string_free (heading, FALSE);
}

GBytes *
fit_csv_write (const FitOutputSheet *sheet)
{
  char delimiter =
      fit_language_get_decimal_separator (fit_language_get_current ()) == ',' ? ';' : ',';
  GString *out = g_string_new (FIT_BYTE_ORDER_MARK);
  g_autofree Written *recent = g_new0 (Written, N_RECENT);

  for (guint row = 0; row <= sheet->n_rows; row++)
    {
      for (guint i = 0; i < sheet->columns->len; i++)
        {
          g_autofree char *heading = row == 0 ? format_heading (sheet->columns->pdata[i]) : NULL;
          const FitOutputCell *cell =
              row > 0 ? fit_output_sheet_get_cell (sheet, row - 1, i) : NULL;

          if (i > 0)
            g_string_append_c (out, delimiter);
          if (cell == NULL)
            append_text (out, heading, delimiter);
          else if (cell->text != NULL)
            append_or_repeat (out, cell, delimiter, recent);
        }
      g_string_append (out, "\r\n");
    }
  return g_string_free_to_bytes (out);
}

static gboolean
check_is_text (GBytes *bytes, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  return size == 0 || fit_charset_detect_wide (data, size) != NULL ||
         memchr (data, '\0', size) == NULL ||
         fit_fail (error, FIT_ERROR_FORMAT, "%s", _ ("The file is neither XLSX, ODS nor CSV."));
}

static char *
decode (GBytes *bytes, const char **guessed, GError **error)
{
  FitDecoded decoded;

  if (!check_is_text (bytes, error) || !fit_charset_decode (bytes, TRUE, &decoded, error))
    return NULL;
  if (decoded.is_guessed)
    *guessed = decoded.charset;
  if (decoded.text == NULL)
    fit_fail (error, FIT_ERROR_FORMAT,
              /* Translators: %s is an encoding, such as UTF-16. */
              _ ("The text looks like %s, but some of it is not. Save the table as CSV in UTF-8."),
              decoded.charset);
  return decoded.text;
}

/* How many filled cells the fullest of the first rows has that name the id; 0 if none does. */
static guint
count_headings (const char *text, char delimiter)
{
  g_autoptr (GString) cell = g_string_new (NULL);
  FitDelimitedReader reader = { text, delimiter };
  guint rows_left = FIT_MAX_TITLE_ROWS + 1;
  gboolean names_id = FALSE;
  guint n_filled = 0;
  guint most = 0;

  while (rows_left > 0 && fit_delimited_has_cell (&reader) &&
         fit_delimited_read_cell (&reader, cell, NULL))
    {
      n_filled += cell->len > 0;
      names_id = names_id || fit_column_key_is_id (cell->str);
      if (reader.is_within_row)
        continue;
      /* With the wrong delimiter, “GlobalId;;” is one cell too. */
      if (names_id)
        {
          most = MAX (most, n_filled + (reader.column > 0));
          rows_left = MIN (rows_left, ROWS_TO_COMPARE);
        }
      rows_left -= n_filled > 0;
      names_id = FALSE;
      n_filled = 0;
    }
  return most;
}

/* The longest run of rows that @delimiter splits, and after that how many rows are as wide as the
 * one before. A wrong one may split every row of values, but hardly their headings too. */
static guint
rate_foreign_split (const char *text, char delimiter)
{
  g_autoptr (GString) cell = g_string_new (NULL);
  FitDelimitedReader reader = { text, delimiter };
  guint n_rows = 0;
  guint run = 0;
  guint longest_run = 0;
  guint n_alike = 0;
  guint last_column = 0;

  while (n_rows < FOREIGN_ROWS_TO_COMPARE && fit_delimited_has_cell (&reader) &&
         fit_delimited_read_cell (&reader, cell, NULL))
    {
      if (reader.is_within_row || (reader.column == 0 && cell->len == 0))
        continue;
      n_rows++;
      run = reader.column > 0 ? run + 1 : 0;
      longest_run = MAX (longest_run, run);
      n_alike += reader.column > 0 && reader.column == last_column;
      last_column = reader.column;
    }
  return longest_run * FOREIGN_ROWS_TO_COMPARE + n_alike;
}

/* The first of @delimiters that is rated best, or 0 if each is rated 0. */
static char
find_delimiter (const char *text, const char *delimiters, guint (*rate) (const char *, char))
{
  char best = '\0';
  guint most = 0;

  for (const char *at = delimiters; *at != '\0'; at++)
    {
      guint rating = rate (text, *at);

      if (rating > most)
        best = *at;
      most = MAX (most, rating);
    }
  return best;
}

static gboolean
refuse_model (const char *text, GError **error)
{
  return !g_str_has_prefix (text, "ISO-10303-21") ||
         fit_fail (error, FIT_ERROR_FORMAT, "%s", _ ("The file is an IFC model, not a table."));
}

gboolean
fit_csv_check_head (GBytes *head, gboolean needs_ids, GError **error)
{
  g_autofree char *text = fit_charset_decode_head (head);

  return check_is_text (head, error) && refuse_model (text, error) &&
         (!needs_ids || find_delimiter (text, DELIMITERS, count_headings) != '\0' ||
          fit_column_keys_fail_without_id (error));
}

static gboolean
split (const char *text, char delimiter, FitSheet *sheet, GError **error)
{
  g_autoptr (GString) cell = g_string_new (NULL);
  FitDelimitedReader reader = { text, delimiter };

  while (fit_delimited_has_cell (&reader))
    {
      if (reader.row == FIT_MAX_SHEET_ROWS && !reader.is_within_row &&
          reader.rest[strspn (reader.rest, "\r\n")] == '\0')
        break;
      fit_delimited_skip_empty_cells (&reader);
      if (!fit_delimited_read_cell (&reader, cell, error))
        return FALSE;
      if (reader.row > FIT_MAX_SHEET_ROWS || reader.column >= FIT_MAX_SHEET_COLUMNS)
        return fit_fail (error, FIT_ERROR_LIMIT,
                         _ ("The table has more than %d rows or %d columns, which is the limit."),
                         FIT_MAX_SHEET_ROWS, FIT_MAX_SHEET_COLUMNS);
      if (cell->len > 0)
        fit_sheet_add_cell (sheet, reader.column, FIT_CELL_TEXT, cell->str, NULL);
      if (!reader.is_within_row && !fit_sheet_end_row (sheet, reader.row, reader.column + 1, error))
        return FALSE;
    }
  return TRUE;
}

FitSheet *
fit_csv_read (GBytes *bytes, const char **guessed, GError **error)
{
  g_autofree char *text = decode (bytes, guessed, error);
  g_autoptr (FitSheet) sheet = fit_sheet_new (NULL);
  char delimiter;

  if (text == NULL || !refuse_model (text, error))
    return NULL;
  /* The right one sets the id's heading apart from the others, where there is one. */
  delimiter = find_delimiter (text, DELIMITERS, count_headings);
  if (delimiter == '\0')
    delimiter = find_delimiter (text, FOREIGN_DELIMITERS, rate_foreign_split);
  if (!split (text, delimiter != '\0' ? delimiter : ',', sheet, error))
    return NULL;
  return g_steal_pointer (&sheet);
}
