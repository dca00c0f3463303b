#include "tables/sheet/fit-output-sheet.h"

#include "base/fit-memory.h"
#include "base/fit-text.h"

#define TEXT_CHUNK_SIZE 65536

static void
column_free (gpointer data)
{
  FitOutputColumn *column = data;

  g_ptr_array_unref (column->choices);
  g_free (column->key);
  g_free (column->label);
  g_free (column);
}

FitOutputSheet *
fit_output_sheet_new (const char *title)
{
  FitOutputSheet *self = g_new0 (FitOutputSheet, 1);

  self->title = g_strdup (title);
  self->columns = g_ptr_array_new_with_free_func (column_free);
  self->row_is_bold = g_byte_array_new ();
  self->texts = g_string_chunk_new (TEXT_CHUNK_SIZE);
  return self;
}

void
fit_output_sheet_free (FitOutputSheet *self)
{
  g_string_chunk_free (self->texts);
  fit_memory_free_table (self->cells, self->cells_size);
  g_byte_array_unref (self->row_is_bold);
  g_ptr_array_unref (self->columns);
  g_free (self->title);
  g_free (self);
}

FitOutputColumn *
fit_output_sheet_add_column (FitOutputSheet *self, const char *label, const char *key)
{
  FitOutputColumn *column = g_new0 (FitOutputColumn, 1);

  column->label = fit_text_printable (label);
  column->key = g_strdup (key);
  column->choices = g_ptr_array_new_with_free_func (g_free);
  g_ptr_array_add (self->columns, column);
  return column;
}

static FitOutputCell *
locate (const FitOutputSheet *self, guint row, guint column)
{
  return &self->cells[(gsize) row * self->columns->len + column];
}

FitOutputCell *
fit_output_sheet_add_row (FitOutputSheet *self, gboolean is_bold)
{
  gsize needed = (gsize) ++self->n_rows * self->columns->len * sizeof *self->cells;

  if (needed > self->cells_size)
    {
      gsize size = (gsize) 1 << g_bit_storage (MAX (needed, TEXT_CHUNK_SIZE));

      self->cells = fit_memory_resize_table (self->cells, self->cells_size, size);
      self->cells_size = size;
      if (self->cells == NULL)
        g_error ("No memory is left for a sheet");
    }
  g_byte_array_append (self->row_is_bold, &(guint8){ is_bold }, 1);
  return locate (self, self->n_rows - 1, 0);
}

void
fit_output_sheet_set_cell (FitOutputSheet *self, guint column, FitOutputCell cell)
{
  if (cell.text != NULL)
    cell.text = g_string_chunk_insert (self->texts, cell.text);
  *locate (self, self->n_rows - 1, column) = cell;
}

const FitOutputCell *
fit_output_sheet_get_cell (const FitOutputSheet *self, guint row, guint column)
{
  return locate (self, row, column);
}
