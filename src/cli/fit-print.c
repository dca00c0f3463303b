#include "cli/fit-print.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"

#define COLUMN_GAP 2
#define OUTPUT_BUFFER_SIZE 65536
/* One long name should not push every other row across the screen. */
#define MAX_WIDTH 48

struct FitAlignedRows
{
  const char *indent;
  GPtrArray *rows; /* each a GPtrArray of cells */
  GArray *widths;
};

static int write_errno;

FitAlignedRows *
fit_aligned_rows_new (const char *indent)
{
  FitAlignedRows *self = g_new0 (FitAlignedRows, 1);

  self->indent = indent;
  self->widths = g_array_new (FALSE, TRUE, sizeof (guint));
  self->rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  return self;
}

void
fit_aligned_rows_free (FitAlignedRows *self)
{
  g_array_unref (self->widths);
  g_ptr_array_unref (self->rows);
  g_free (self);
}

void
fit_aligned_rows_add_all (FitAlignedRows *self, const GPtrArray *cells)
{
  GPtrArray *row = g_ptr_array_new_with_free_func (g_free);

  g_array_set_size (self->widths, MAX (self->widths->len, cells->len));
  for (guint i = 0; i < cells->len; i++)
    {
      char *printable = fit_text_printable (cells->pdata[i]);
      guint width = fit_text_width (printable);
      guint *widest = &g_array_index (self->widths, guint, i);

      *widest = MAX (*widest, MIN (width, MAX_WIDTH));
      g_ptr_array_add (row, printable);
    }
  g_ptr_array_add (self->rows, row);
}

void
fit_aligned_rows_add (FitAlignedRows *self, const char *first_cell, ...)
{
  g_autoptr (GPtrArray) cells = g_ptr_array_new ();
  va_list rest;

  va_start (rest, first_cell);
  for (const char *cell = first_cell; cell != NULL; cell = va_arg (rest, const char *))
    g_ptr_array_add (cells, (gpointer) cell);
  va_end (rest);
  fit_aligned_rows_add_all (self, cells);
}

void
fit_aligned_rows_add_line (FitAlignedRows *self, const char *text)
{
  GPtrArray *row = g_ptr_array_new_with_free_func (g_free);

  g_ptr_array_add (row, fit_text_printable (text));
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
          guint widest = c + 1 < row->len ? g_array_index (self->widths, guint, c) : 0;

          g_string_append (line, row->pdata[c]);
          for (guint i = MIN (width, widest); c + 1 < row->len && i < widest + COLUMN_GAP; i++)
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
