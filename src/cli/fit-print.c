#include "cli/fit-print.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"

#define MAX_COLUMNS 8
#define COLUMN_GAP 2
#define OUTPUT_BUFFER_SIZE 65536
/* One long name should not push every other row across the screen. */
#define MAX_WIDTH 48

struct FitAlignedRows
{
  const char *indent;
  GPtrArray *rows; /* each a GPtrArray of cells */
  guint widths[MAX_COLUMNS];
};

static int write_errno;

FitAlignedRows *
fit_aligned_rows_new (const char *indent)
{
  FitAlignedRows *self = g_new0 (FitAlignedRows, 1);

  self->indent = indent;
  self->rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  return self;
}

void
fit_aligned_rows_free (FitAlignedRows *self)
{
  g_ptr_array_unref (self->rows);
  g_free (self);
}

void
fit_aligned_rows_add (FitAlignedRows *self, const char *first_cell, ...)
{
  GPtrArray *row = g_ptr_array_new_with_free_func (g_free);
  va_list cells;

  va_start (cells, first_cell);
  for (const char *cell = first_cell; cell != NULL && row->len < MAX_COLUMNS;
       cell = va_arg (cells, const char *))
    {
      char *printable = fit_text_printable (cell);
      guint width = fit_text_width (printable);

      self->widths[row->len] = MAX (self->widths[row->len], MIN (width, MAX_WIDTH));
      g_ptr_array_add (row, printable);
    }
  va_end (cells);
  g_ptr_array_add (self->rows, row);
}

void
fit_aligned_rows_print (const FitAlignedRows *self)
{
  g_autoptr (GString) line = g_string_new (NULL);

  for (guint r = 0; r < self->rows->len; r++)
    {
      const GPtrArray *row = self->rows->pdata[r];

      g_string_append (line, self->indent);
      for (guint c = 0; c < row->len; c++)
        {
          guint width = fit_text_width (row->pdata[c]);

          g_string_append (line, row->pdata[c]);
          for (guint i = MIN (width, self->widths[c]);
               c + 1 < row->len && i < self->widths[c] + COLUMN_GAP; i++)
            g_string_append_c (line, ' ');
        }
      while (line->len > 0 && line->str[line->len - 1] == ' ')
        g_string_truncate (line, line->len - 1);
      fit_print_verbatim (g_string_append_c (line, '\n'));
    }
}

static GString *make_line (const char *prefix, const char *format, va_list arguments)
    G_GNUC_PRINTF (2, 0);

static GString *
make_line (const char *prefix, const char *format, va_list arguments)
{
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  g_autofree char *printable = fit_text_printable (text);

  return g_string_append_c (g_string_append (g_string_new (prefix), printable), '\n');
}

void
fit_print_line (const char *format, ...)
{
  g_autoptr (GString) line = NULL;
  va_list arguments;

  va_start (arguments, format);
  line = make_line ("", format, arguments);
  va_end (arguments);
  fit_print_verbatim (line);
}

void
fit_print_notice (const char *format, ...)
{
  g_autoptr (GString) line = NULL;
  va_list arguments;

  va_start (arguments, format);
  line = make_line ("fitout-cli: ", format, arguments);
  va_end (arguments);
  (void) fputs (line->str, stderr);
}

void
fit_print_verbatim (GString *text)
{
  if (fwrite (text->str, 1, text->len, stdout) != text->len)
    write_errno = errno;
  g_string_truncate (text, 0);
}

void
fit_print_start (void)
{
  static char buffer[OUTPUT_BUFFER_SIZE];

  if (!isatty (STDOUT_FILENO))
    (void) setvbuf (stdout, buffer, _IOFBF, sizeof buffer);
}

gboolean
fit_print_finish (GError **error)
{
  if (fflush (stdout) != 0)
    write_errno = errno;
  return write_errno == 0 || fit_fail (error, FIT_ERROR_WRITE, _ ("Cannot write the output. %s"),
                                       fit_error_describe_errno (write_errno));
}
