#include "model/grid/fit-grid-copy.h"

#include <string.h>

#include "base/fit-cell-guard.h"
#include "base/fit-delimited.h"
#include "base/fit-progress.h"

struct FitGridCopy
{
  GPtrArray *keys; /* of the terminals */
  GPtrArray *columns;
  FitNotation notation;
  GString *text;
};

GPtrArray *
fit_grid_block_copy_keys (FitGrid *grid, const FitGridBlock *block)
{
  GPtrArray *keys = g_ptr_array_new_with_free_func (g_free);

  for (int i = 0; i < block->n_rows; i++)
    {
      const FitTerminal *terminal = fit_grid_get_rows (grid)->pdata[block->row + i];

      g_ptr_array_add (keys, g_strdup (terminal->key));
    }
  return keys;
}

GPtrArray *
fit_grid_block_copy_columns (FitGrid *grid, const FitGridBlock *block)
{
  GPtrArray *columns = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_grid_column_free);

  for (int i = 0; i < block->n_columns; i++)
    {
      const FitGridColumn *column = fit_grid_get_columns (grid)->pdata[block->column + i];

      g_ptr_array_add (columns, fit_grid_column_copy (column));
    }
  return columns;
}

FitGridCopy *
fit_grid_copy_new (FitGrid *grid, const FitGridBlock *block)
{
  FitGridCopy *self = g_new (FitGridCopy, 1);

  *self = (FitGridCopy){ fit_grid_block_copy_keys (grid, block),
                         fit_grid_block_copy_columns (grid, block), *fit_grid_get_notation (grid),
                         g_string_new (NULL) };
  return self;
}

void
fit_grid_copy_free (FitGridCopy *self)
{
  g_string_free (self->text, TRUE);
  g_ptr_array_unref (self->columns);
  g_ptr_array_unref (self->keys);
  g_free (self);
}

static gboolean
is_plain_number (const FitGridCell *cell, const char *text)
{
  return cell->value != NULL && cell->value->kind == FIT_VALUE_SINGLE &&
         cell->value->items[0].text == NULL && strchr (text, ' ') == NULL;
}

static void
append_row (FitGridCopy *self, FitDocument *document, const FitForm *form)
{
  for (guint i = 0; i < self->columns->len; i++)
    {
      FitGridCell cell = fit_grid_cell_read (document, form, self->columns->pdata[i]);
      g_autofree char *text = fit_grid_cell_format (&cell, &self->notation, TRUE);
      g_autofree char *safe = is_plain_number (&cell, text)
                                  ? g_strdup (text)
                                  : fit_cell_guard_add (text, FIT_GUARD_FORMULAS);

      fit_delimited_append (self->text, safe, '\t');
      if (i + 1 < self->columns->len)
        g_string_append_c (self->text, '\t');
      /* One cell alone may be meant for an entry. */
      else if (self->keys->len > 1 || self->columns->len > 1 || *text == '\0')
        g_string_append_c (self->text, '\n');
    }
}

gboolean
fit_grid_copy_read (FitGridCopy *self, FitDocument *document, GCancellable *cancellable,
                    GError **error)
{
  g_string_truncate (self->text, 0);
  for (guint i = 0; i < self->keys->len; i++)
    {
      g_autoptr (FitForm) form = NULL;

      if (!fit_progress_report (cancellable, i, self->keys->len, error))
        return FALSE;
      form = fit_form_new (document, fit_document_lookup (document, self->keys->pdata[i]));
      append_row (self, document, form);
    }
  return TRUE;
}

const char *
fit_grid_copy_get_text (const FitGridCopy *self)
{
  return self->text->str;
}
