#include "exchange/fit-sheet.h"

#include "base/fit-text.h"

#define N_LETTERS 26

static void
cell_clear (gpointer data)
{
  g_ref_string_release (((FitCell *) data)->text);
}

static void
row_free (gpointer data)
{
  FitSheetRow *row = data;

  g_array_unref (row->cells);
  g_free (row);
}

FitSheet *
fit_sheet_new (const char *name)
{
  FitSheet *self = g_new (FitSheet, 1);

  *self = (FitSheet){ g_strdup (name), g_ptr_array_new_with_free_func (row_free) };
  return self;
}

void
fit_sheet_free (FitSheet *self)
{
  g_ptr_array_unref (self->rows);
  g_free (self->name);
  g_free (self);
}

FitSheetRow *
fit_sheet_add_row (FitSheet *self, guint number)
{
  FitSheetRow *row = g_new (FitSheetRow, 1);

  *row = (FitSheetRow){ number, 0, g_array_new (FALSE, FALSE, sizeof (FitCell)) };
  g_array_set_clear_func (row->cells, cell_clear);
  g_ptr_array_add (self->rows, row);
  return row;
}

void
fit_sheet_row_add (FitSheetRow *self, guint column, FitCellKind kind, const char *text)
{
  g_autofree char *trimmed = *text != '\0' ? fit_text_trim (text) : NULL;

  /* Interned, since a workbook can name one long text in any number of cells. */
  if (trimmed != NULL && *trimmed != '\0')
    g_array_append_vals (self->cells, &(FitCell){ column, kind, g_ref_string_new_intern (trimmed) },
                         1);
}

static int
compare_columns (gconstpointer a, gconstpointer b)
{
  return (int) ((const FitCell *) a)->column - (int) ((const FitCell *) b)->column;
}

const FitCell *
fit_sheet_row_find (const FitSheetRow *self, guint column)
{
  guint index;

  if (!g_array_binary_search (self->cells, &(FitCell){ column }, compare_columns, &index))
    return NULL;
  return &g_array_index (self->cells, FitCell, index);
}

char *
fit_sheet_format_address (const FitSheet *self, guint row_number, guint column)
{
  GString *address = g_string_new (NULL);

  for (guint rest = column + 1; rest > 0; rest = (rest - 1) / N_LETTERS)
    g_string_prepend_c (address, (char) ('A' + (rest - 1) % N_LETTERS));
  g_string_append_printf (address, "%u", row_number);
  if (self->name != NULL)
    g_string_prepend (g_string_prepend_c (address, '!'), self->name);
  return g_string_free (address, FALSE);
}
