#include "tables/formats/fit-xlsx-write.h"

#include <glib/gstdio.h>
#include <locale.h>
#include <string.h>
#include <unistd.h>
#include <xlsxwriter.h>

#include "base/fit-error.h"
#include "base/fit-file.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"
#include "schema/fit-date.h"
#include "tables/sheet/fit-column-keys.h"

/* libxlsxwriter 1.1.4 loses a copy of each drop-down's formula, some 25 bytes that no caller can
 * reach. The sanitizer overlooks that one call. */
#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define IS_SANITIZED_BY_CLANG
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(IS_SANITIZED_BY_CLANG)
#include <sanitizer/lsan_interface.h>
#define BEGIN_LIBRARY_LEAK() __lsan_disable ()
#define END_LIBRARY_LEAK() __lsan_enable ()
#else
#define BEGIN_LIBRARY_LEAK()
#define END_LIBRARY_LEAK()
#endif

#define MAX_NAME_LENGTH 31
#define MIN_WIDTH 14
#define MAX_WIDTH 42
#define HEADING_HEIGHT 54
#define N_KINDS (FIT_CELL_DATE + 1)
/* Spreadsheets disagree about the days up to March 1900. */
#define FIRST_YEAR 1901

typedef struct
{
  lxw_workbook *workbook;
  lxw_format *formats[2][FIT_N_LOOKS][N_KINDS]; /* the first index is whether the row is bold */
  lxw_format *headings[2];                      /* they alternate from group to group */
  lxw_format *label;
  lxw_format *key;
  lxw_worksheet *choices;
  char *choices_name;
  guint n_choices;
  lxw_error status; /* the first failure */
} Writer;

static void
check (Writer *writer, lxw_error status)
{
  if (writer->status == LXW_NO_ERROR)
    writer->status = status;
}

static lxw_format *
make_cell_format (Writer *writer, gboolean is_bold, FitCellLook look, FitCellKind kind)
{
  lxw_format *format = workbook_add_format (writer->workbook);

  /* In a cell that is marked as text, what is typed stays text too. */
  if (kind != FIT_CELL_NUMBER)
    format_set_num_format (format, kind == FIT_CELL_DATE ? "yyyy\\-mm\\-dd" : "@");
  if (is_bold)
    format_set_bold (format);
  if (look == FIT_LOOK_INHERITED)
    format_set_italic (format);
  if (look == FIT_LOOK_INHERITED || look == FIT_LOOK_FIXED)
    format_set_font_color (format, 0x5E5C64);
  if (look == FIT_LOOK_FIXED || look == FIT_LOOK_IRREGULAR)
    format_set_bg_color (format, look == FIT_LOOK_FIXED ? 0xEEEEEC : 0xFCF0C8);
  return format;
}

static void
make_formats (Writer *writer)
{
  for (int i = 0; i < 2; i++)
    {
      for (int look = 0; look < FIT_N_LOOKS; look++)
        for (int kind = 0; kind < N_KINDS; kind++)
          writer->formats[i][look][kind] = make_cell_format (writer, i, look, kind);
      writer->headings[i] = workbook_add_format (writer->workbook);
      format_set_bold (writer->headings[i]);
      format_set_text_wrap (writer->headings[i]);
      format_set_align (writer->headings[i], LXW_ALIGN_VERTICAL_TOP);
      format_set_bottom (writer->headings[i], LXW_BORDER_THIN);
      format_set_bg_color (writer->headings[i], i == 0 ? 0xDCE9F8 : 0xC3D9F3);
    }
  writer->label = workbook_add_format (writer->workbook);
  format_set_bold (writer->label);
  writer->key = workbook_add_format (writer->workbook);
  format_set_font_size (writer->key, 7);
  format_set_font_color (writer->key, 0x5E5C64);
}

/* The library escapes control codes, but not what only looks like an escape, nor the two characters
 * that XML forbids. It would also take a text in <r> tags for its own markup. */
static char *
escape (const char *text)
{
  GString *escaped = g_string_new (NULL);

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);

      if (c == 0xFFFE || c == 0xFFFF || (at == text && g_str_has_prefix (at, "<r>")) ||
          (g_str_has_prefix (at, "_x") && g_ascii_isxdigit (at[2])))
        g_string_append_printf (escaped, "_x%04X_", c);
      else
        g_string_append_unichar (escaped, c);
    }
  return g_string_free (escaped, FALSE);
}

static void
write_text (Writer *writer, lxw_worksheet *sheet, guint row, guint column, const char *text,
            lxw_format *format)
{
  g_autofree char *escaped = escape (text);

  check (writer, worksheet_write_string (sheet, row, column, escaped, format));
}

static char *
make_sheet_name (Writer *writer, const char *title)
{
  g_autofree char *plain = g_strdelimit (g_strdup (title), "[]:*?/\\'", ' ');

  for (guint number = 1;; number++)
    {
      g_autofree char *suffix = number > 1 ? g_strdup_printf (" %u", number) : g_strdup ("");
      g_autofree char *stem = g_utf8_substring (
          plain, 0, MIN (g_utf8_strlen (plain, -1), (glong) (MAX_NAME_LENGTH - strlen (suffix))));
      g_autofree char *name = g_strconcat (stem, suffix, NULL);

      if (workbook_validate_sheet_name (writer->workbook, name) != LXW_ERROR_SHEETNAME_ALREADY_USED)
        return g_steal_pointer (&name);
    }
}

static void
write_cell (Writer *writer, lxw_worksheet *sheet, guint row, guint column,
            const FitOutputCell *cell, lxw_format *format)
{
  GDate date;

  if (cell->text == NULL)
    check (writer, worksheet_write_blank (sheet, row, column, format));
  else if (cell->kind == FIT_CELL_NUMBER)
    check (writer,
           worksheet_write_number (sheet, row, column, g_ascii_strtod (cell->text, NULL), format));
  else if (cell->kind == FIT_CELL_DATE && fit_date_from_iso (cell->text, &date) &&
           g_date_get_year (&date) >= FIRST_YEAR)
    check (writer, worksheet_write_datetime (sheet, row, column,
                                             &(lxw_datetime){ g_date_get_year (&date),
                                                              g_date_get_month (&date),
                                                              g_date_get_day (&date) },
                                             format));
  else
    write_text (writer, sheet, row, column, cell->text, format);
}

/* Gives the width of its label. */
static guint
write_heading (Writer *writer, lxw_worksheet *sheet, guint index, const FitOutputColumn *column,
               lxw_format *format)
{
  g_autofree char *label = column->unit != NULL
                               ? g_strdup_printf ("%s (%s)", column->label, column->unit)
                               : g_strdup (column->label);
  g_autofree char *key = g_strconcat ("\n[", column->key, "]", NULL);
  g_autofree char *escaped_label = escape (label);
  g_autofree char *escaped_key = escape (key);
  lxw_rich_string_tuple *parts[] = { &(lxw_rich_string_tuple){ writer->label, escaped_label },
                                     &(lxw_rich_string_tuple){ writer->key, escaped_key }, NULL };

  if (column->key == NULL || g_str_equal (label, column->key))
    write_text (writer, sheet, 0, index, label, format);
  else if (*label == '\0')
    write_text (writer, sheet, 0, index, key, format);
  else
    check (writer, worksheet_write_rich_string (sheet, 0, index, parts, format));
  return fit_text_width (label);
}

/* A list in the rule itself could have only 255 characters, and no commas. */
static char *
write_choices (Writer *writer, const GPtrArray *labels)
{
  char range[LXW_MAX_CELL_RANGE_LENGTH];
  guint first = writer->n_choices + 1;

  for (guint i = 0; i < labels->len; i++)
    write_text (writer, writer->choices, ++writer->n_choices, 0, labels->pdata[i], NULL);
  lxw_rowcol_to_range_abs (range, first, 0, writer->n_choices, 0);
  return g_strdup_printf ("='%s'!%s", writer->choices_name, range);
}

static void
add_drop_down (Writer *writer, lxw_worksheet *sheet, const FitOutputSheet *source, guint index)
{
  const GPtrArray *labels = ((FitOutputColumn *) source->columns->pdata[index])->choices;
  g_autofree char *formula = NULL;

  if (labels->len == 0)
    return;
  formula = write_choices (writer, labels);
  BEGIN_LIBRARY_LEAK ();
  /* Anything may be typed too: a cell can hold several choices, or one in another language. */
  check (writer, worksheet_data_validation_range (sheet, 1, index, source->n_rows, index,
                                                  &(lxw_data_validation){
                                                      .validate = LXW_VALIDATION_TYPE_LIST_FORMULA,
                                                      .value_formula = formula,
                                                      .show_error = LXW_VALIDATION_OFF,
                                                  }));
  END_LIBRARY_LEAK ();
}

static void
set_up_column (Writer *writer, lxw_worksheet *sheet, const FitOutputSheet *source, guint index,
               lxw_format *heading)
{
  const FitOutputColumn *column = source->columns->pdata[index];
  guint width = write_heading (writer, sheet, index, column, heading);

  for (guint row = 0; row < source->n_rows && width < MAX_WIDTH; row++)
    {
      const char *text = fit_output_sheet_get_cell (source, row, index)->text;

      if (text != NULL)
        width = MAX (width, fit_text_width (text));
    }
  width += width / 8 + 2;
  check (writer,
         worksheet_set_column_opt (sheet, index, index, CLAMP (width, MIN_WIDTH, MAX_WIDTH), NULL,
                                   &(lxw_row_col_options){ .hidden = column->is_hidden }));
  add_drop_down (writer, sheet, source, index);
}

static void
write_row (Writer *writer, lxw_worksheet *sheet, const FitOutputSheet *source, guint row)
{
  gboolean is_bold = source->row_is_bold->data[row];

  for (guint i = 0; i < source->columns->len; i++)
    {
      const FitOutputCell *cell = fit_output_sheet_get_cell (source, row, i);
      const FitOutputColumn *column = source->columns->pdata[i];
      FitCellKind kind = cell->kind != FIT_CELL_TEXT ? cell->kind : column->kind;

      write_cell (writer, sheet, row + 1, i, cell, writer->formats[is_bold][cell->look][kind]);
    }
}

static void
write_sheet (Writer *writer, lxw_worksheet *sheet, const FitOutputSheet *source)
{
  guint n_groups = 0;

  if (source->columns->len > FIT_MAX_SHEET_COLUMNS)
    check (writer, LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE);
  for (guint i = 0; i < source->columns->len && writer->status == LXW_NO_ERROR; i++)
    {
      n_groups += ((FitOutputColumn *) source->columns->pdata[i])->starts_group;
      set_up_column (writer, sheet, source, i, writer->headings[n_groups % 2]);
    }
  if (!source->is_plain)
    check (writer, worksheet_set_row (sheet, 0, HEADING_HEIGHT, NULL));
  for (guint row = 0; row < source->n_rows && writer->status == LXW_NO_ERROR; row++)
    write_row (writer, sheet, source, row);
  /* The filter takes in hidden columns, so that sorting moves their cells with the rows. */
  check (writer, worksheet_autofilter (sheet, 0, 0, source->n_rows, source->columns->len - 1));
  check (writer,
         worksheet_ignore_errors (sheet, LXW_IGNORE_NUMBER_STORED_AS_TEXT, "A1:XFD1048576"));
  worksheet_freeze_panes (sheet, 1, source->n_frozen_columns);
}

static void
add_choices_sheet (Writer *writer)
{
  /* Translators: the name of a hidden sheet that holds the items of the drop-down lists. */
  writer->choices_name = make_sheet_name (writer, C_ ("sheet", "Choices"));
  writer->choices = workbook_add_worksheet (writer->workbook, writer->choices_name);
  worksheet_hide (writer->choices);
  write_text (writer, writer->choices, 0, 0, FIT_KEY_CHOICES, NULL);
}

static lxw_error
write_file (const GPtrArray *sources, const char *path)
{
  /* Each row then leaves memory as the next begins, so rows must be written in order. */
  lxw_workbook_options options = { .constant_memory = LXW_TRUE };
  Writer writer = { .workbook = workbook_new_opt (path, &options) };
  g_autoptr (GPtrArray) sheets = g_ptr_array_new ();

  make_formats (&writer);
  for (guint i = 0; i < sources->len; i++)
    {
      g_autofree char *name =
          make_sheet_name (&writer, ((FitOutputSheet *) sources->pdata[i])->title);

      g_ptr_array_add (sheets, workbook_add_worksheet (writer.workbook, name));
    }
  if (!((FitOutputSheet *) sources->pdata[0])->is_plain)
    add_choices_sheet (&writer);

  for (guint i = 0; i < sources->len; i++)
    write_sheet (&writer, sheets->pdata[i], sources->pdata[i]);
  check (&writer, workbook_close (writer.workbook));
  g_free (writer.choices_name);
  return writer.status;
}

GBytes *
fit_xlsx_write (const GPtrArray *sheets, GError **error)
{
  g_autofree char *path = NULL;
  /* The library writes only to a file of its own, and prints numbers in the thread's locale. */
  int descriptor = g_file_open_tmp ("fitout-XXXXXX.xlsx", &path, NULL);
  lxw_error status = LXW_ERROR_CREATING_TMPFILE;
  GBytes *bytes = NULL;

  if (descriptor >= 0)
    {
      locale_t plain = newlocale (LC_ALL_MASK, "C", NULL);
      locale_t previous = uselocale (plain);

      close (descriptor);
      status = write_file (sheets, path);
      uselocale (previous);
      freelocale (plain);
      if (status == LXW_NO_ERROR)
        bytes = fit_file_read (path, NULL, NULL, error);
      g_unlink (path);
    }

  if (status == LXW_ERROR_MAX_STRING_LENGTH_EXCEEDED ||
      status == LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE)
    fit_fail (error, FIT_ERROR_LIMIT, "%s",
              _ ("There are more terminals or properties than XLSX can hold. Export CSV instead."));
  else if (status != LXW_NO_ERROR)
    fit_fail (error, FIT_ERROR_WRITE, "%s",
              _ ("The workbook could not be put together. The temporary folder may be full."));
  return bytes;
}
