#include "tables/sheet/fit-sheet.h"

#include <string.h>

#include "base/fit-limits.h"
#include "base/fit-memory.h"
#include "base/fit-text.h"

#define N_LETTERS 26
#define TEXT_CHUNK_SIZE 4096
#define UNCHECKED_SIZE (4 * FIT_MEBIBYTE)

static void
row_clear (gpointer data)
{
  g_free (((FitSheetRow *) data)->cells);
}

FitSheet *
fit_sheet_new (const char *name)
{
  FitSheet *self = g_new (FitSheet, 1);

  *self = (FitSheet){ g_strdup (name),
                      g_array_new (FALSE, FALSE, sizeof (FitSheetRow)),
                      FALSE,
                      g_string_chunk_new (TEXT_CHUNK_SIZE),
                      NULL,
                      g_array_new (FALSE, FALSE, sizeof (FitCell)) };
  g_array_set_clear_func (self->rows, row_clear);
  return self;
}

void
fit_sheet_free (FitSheet *self)
{
  g_array_unref (self->next_cells);
  g_clear_pointer (&self->links, g_array_unref);
  g_string_chunk_free (self->texts);
  g_array_unref (self->rows);
  g_free (self->name);
  g_free (self);
}

/* Each only once, since a workbook can name one long text in any number of cells. */
static const char *
keep_text (FitSheet *self, const char *text)
{
  g_autofree char *trimmed = text != NULL && *text != '\0' ? fit_text_trim (text) : NULL;

  if (trimmed == NULL || *trimmed == '\0')
    return NULL;
  self->size += strlen (trimmed);
  return g_string_chunk_insert_const (self->texts, trimmed);
}

void
fit_sheet_add_cell (FitSheet *self, guint column, FitCellKind kind, const char *text,
                    const char *shown)
{
  FitCell cell = { column, kind, 0, 0, keep_text (self, text), keep_text (self, shown) };

  /* A format that hides a value does not empty the cell. */
  if (cell.shown == NULL)
    cell.shown = cell.text;
  if (cell.text != NULL)
    g_array_append_val (self->next_cells, cell);
}

FitCell *
fit_sheet_peek_cell (FitSheet *self, guint column)
{
  GArray *cells = self->next_cells;
  FitCell *last = cells->len > 0 ? &g_array_index (cells, FitCell, cells->len - 1) : NULL;

  return last != NULL && last->column == column ? last : NULL;
}

guint
fit_sheet_add_link (FitSheet *self, const char *target, const char *text)
{
  FitCellLink link = { keep_text (self, target), keep_text (self, text) };

  if (link.target == NULL || *link.target == '#')
    return 0;
  if (self->links == NULL)
    self->links = g_array_new (FALSE, FALSE, sizeof link);
  g_array_append_val (self->links, link);
  self->size += sizeof link;
  return self->links->len;
}

const FitCellLink *
fit_sheet_get_link (const FitSheet *self, const FitCell *cell)
{
  return cell != NULL && cell->link != 0 ? &g_array_index (self->links, FitCellLink, cell->link - 1)
                                         : NULL;
}

/* There must be room for its arrays to double, and for an import to sort its rows into tables. */
gboolean
fit_sheet_check_memory (FitSheet *self, GError **error)
{
  if (self->links != NULL && self->links->len > FIT_MAX_LINKS)
    return fit_memory_fail (error);
  if (self->size - self->checked_size < UNCHECKED_SIZE)
    return TRUE;
  self->checked_size = self->size;
  return fit_memory_check (self->size / 2 + UNCHECKED_SIZE, error);
}

gboolean
fit_sheet_replace_cells (FitSheet *self, FitSheetRow *row, const GArray *cells, GError **error)
{
  g_free (row->cells);
  row->cells = g_memdup2 (cells->data, cells->len * sizeof (FitCell));
  row->n_cells = cells->len;
  self->size += sizeof *row + cells->len * sizeof (FitCell);
  return fit_sheet_check_memory (self, error);
}

gboolean
fit_sheet_end_row (FitSheet *self, guint number, guint width, GError **error)
{
  FitSheetRow row = { number, width };
  gboolean has_room;

  if (self->next_cells->len == 0)
    return TRUE;
  has_room = fit_sheet_replace_cells (self, &row, self->next_cells, error);
  g_array_append_val (self->rows, row);
  g_array_set_size (self->next_cells, 0);
  return has_room;
}

void
fit_sheet_repeat_cell (FitSheet *self, guint n_copies)
{
  FitCell cell = g_array_index (self->next_cells, FitCell, self->next_cells->len - 1);

  for (guint i = 0; i < n_copies; i++)
    {
      cell.column++;
      g_array_append_val (self->next_cells, cell);
    }
}

gboolean
fit_sheet_repeat_row (FitSheet *self, guint n_copies, GError **error)
{
  FitSheetRow row = *fit_sheet_get_row (self, self->rows->len - 1);

  for (guint i = 1; i <= n_copies; i++)
    {
      g_array_append_vals (self->next_cells, row.cells, row.n_cells);
      if (!fit_sheet_end_row (self, row.number + i, row.width, error))
        return FALSE;
    }
  return TRUE;
}

static int
compare_rows (gconstpointer a, gconstpointer b)
{
  return (int) ((const FitSheetRow *) a)->number - (int) ((const FitSheetRow *) b)->number;
}

void
fit_sheet_sort_rows (FitSheet *self)
{
  g_array_sort (self->rows, compare_rows);
}

FitSheetRow *
fit_sheet_get_row (const FitSheet *self, guint index)
{
  return &g_array_index (self->rows, FitSheetRow, index);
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

static guint
count_cells_before (const FitSheetRow *self, guint column)
{
  guint low = 0;
  guint high = self->n_cells;

  while (low < high)
    {
      guint middle = (low + high) / 2;

      if (self->cells[middle].column < column)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

FitSheetRow
fit_sheet_row_slice (const FitSheetRow *self, guint first, guint last)
{
  guint start = count_cells_before (self, first);
  guint end = count_cells_before (self, last + 1);

  return (FitSheetRow){ self->number, self->width, MAX (start, end) - start, self->cells + start };
}

const FitCell *
fit_sheet_row_find (const FitSheetRow *self, guint column)
{
  guint index = count_cells_before (self, column);

  return index < self->n_cells && self->cells[index].column == column ? &self->cells[index] : NULL;
}

gboolean
fit_sheet_row_is_one_cell (const FitSheetRow *self)
{
  return self->n_cells == 1 ||
         (self->n_cells > 1 && fit_cells_are_merged (self->cells, &self->cells[self->n_cells - 1]));
}

gboolean
fit_cells_are_merged (const FitCell *a, const FitCell *b)
{
  return a != NULL && b != NULL && a->merge != 0 && a->merge == b->merge;
}
