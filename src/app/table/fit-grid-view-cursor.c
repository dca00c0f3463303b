/* The cursor and the selected block, with its sum. */

#include "app/table/fit-grid-view-private.h"

void
fit_grid_view_set_refusal (FitGridView *self, const char *refusal)
{
  g_free (self->refusal);
  self->refusal = g_strdup (refusal);
  fit_grid_view_show_refusal (self);
  g_signal_emit_by_name (self, "updated");
}

const char *
fit_grid_view_get_refusal (FitGridView *self)
{
  return self->refusal;
}

FitGridBlock
fit_grid_view_get_block (FitGridView *self)
{
  int first = MIN (self->cursor.line, self->anchor.line);
  int last = MAX (self->cursor.line, self->anchor.line);
  int row = fit_grid_lines_count_rows_before (self->lines, first);

  return (FitGridBlock){ row, MIN (self->cursor.column, self->anchor.column),
                         fit_grid_lines_count_rows_before (self->lines, last + 1) - row,
                         ABS (self->cursor.column - self->anchor.column) + 1 };
}

FitTerminal *
fit_grid_view_get_terminal (FitGridView *self)
{
  return self->terminal;
}

const char *
fit_grid_view_get_column_key (FitGridView *self)
{
  return self->column_key;
}

static gboolean
add_up (gpointer user_data, gint64 deadline)
{
  FitGridView *self = user_data;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return FALSE;
  if (!fit_grid_sums_work (self->sums, fit_grid_get_document (self->grid), deadline))
    return TRUE;
  g_signal_emit_by_name (self, "updated");
  return FALSE;
}

void
fit_grid_view_sum_block (FitGridView *self)
{
  FitGridBlock block = fit_grid_view_get_block (self);
  g_autoptr (GPtrArray) columns = NULL;
  g_autoptr (GPtrArray) rows = NULL;

  fit_job_cancel (&self->summing);
  g_clear_pointer (&self->sums, fit_grid_sums_free);
  if (!fit_grid_view_has_cells (self) || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  columns = fit_grid_sums_choose_columns (fit_grid_get_columns (self->grid)->pdata + block.column,
                                          (guint) block.n_columns, fit_sum_suits);
  if ((guint64) block.n_rows * columns->len < 2)
    return;
  rows = fit_grid_list_terminals (self->grid, &block);
  self->sums = fit_grid_sums_new (rows, columns, TRUE);
  /* At once where it can be, or the sum would flicker as the block grows. */
  if (rows->len <= FIT_JOB_MOST_AT_ONCE)
    fit_grid_sums_work (self->sums, fit_grid_get_document (self->grid), G_MAXINT64);
  else
    fit_job_run_in_slices (&self->summing, G_PRIORITY_DEFAULT_IDLE, add_up, NULL, self);
}

char *
fit_grid_view_describe_sum (FitGridView *self)
{
  if (self->sums == NULL || !fit_grid_sums_have_values (self->sums))
    return NULL;
  return fit_grid_sums_describe (self->sums, self->sums, fit_grid_get_notation (self->grid));
}

FitTerminal *
fit_grid_view_get_terminal_at (FitGridView *self, int line)
{
  if (line >= self->n_lines || fit_grid_view_get_summary (self, line) != NULL)
    return NULL;
  return fit_grid_get_rows (self->grid)
      ->pdata[fit_grid_lines_count_rows_before (self->lines, line)];
}

static void
remember_cursor (FitGridView *self)
{
  const FitGridSummary *summary = fit_grid_view_get_summary (self, self->cursor.line);

  if (summary == NULL)
    self->terminal = fit_grid_view_get_terminal_at (self, self->cursor.line);
  self->is_on_total = summary != NULL && summary->is_total;
  g_free (self->group_key);
  self->group_key = summary != NULL && !summary->is_total ? g_strdup (summary->group->key) : NULL;
  g_free (self->column_key);
  self->column_key = g_strdup (fit_grid_view_get_column (self, self->cursor.column)->key);
}

static FitSpot
clamp_spot (FitGridView *self, FitSpot spot)
{
  return (FitSpot){ MAX (MIN (spot.line, self->n_lines - 1), 0),
                    MAX (MIN (spot.column, self->n_columns - 1), 0) };
}

gboolean
fit_grid_view_move (FitGridView *self, FitSpot to, gboolean extends)
{
  if (!fit_grid_view_commit (self) || !fit_grid_view_has_cells (self))
    return FALSE;
  self->cursor = clamp_spot (self, to);
  self->anchor = extends ? clamp_spot (self, self->anchor) : self->cursor;
  remember_cursor (self);
  self->reveals_cursor = TRUE;
  fit_grid_view_queue_refill (self);
  fit_grid_view_sum_block (self);
  if (fit_grid_view_get_block (self).n_rows > 0)
    g_signal_emit_by_name (self, "moved");
  fit_grid_view_set_refusal (self, NULL);
  return TRUE;
}

int
fit_grid_view_find_row_line (FitGridView *self, int line, int step)
{
  int clamped = CLAMP (line + (step < 0), 0, self->n_lines);
  int row = fit_grid_lines_count_rows_before (self->lines, clamped) - (step < 0);

  if (row < 0 || row >= (int) fit_grid_get_rows (self->grid)->len)
    return -1;
  return fit_grid_lines_find_row (self->lines, row);
}

void
fit_grid_view_move_on (FitGridView *self)
{
  int next = fit_grid_view_find_row_line (self, self->cursor.line + 1, 1);

  fit_grid_view_move (self, (FitSpot){ next >= 0 ? next : self->cursor.line, self->cursor.column },
                      FALSE);
}

void
fit_grid_view_select (FitGridView *self, FitGridBlock block)
{
  if (block.n_rows == 0 || !fit_grid_view_commit (self))
    return;
  self->anchor = (FitSpot){ fit_grid_lines_find_row (self->lines, block.row + block.n_rows - 1),
                            block.column + block.n_columns - 1 };
  fit_grid_view_move (
      self, (FitSpot){ fit_grid_lines_find_row (self->lines, block.row), block.column }, TRUE);
}

void
fit_grid_view_select_column (FitGridView *self, int column)
{
  fit_grid_view_select (self,
                        (FitGridBlock){ 0, column, (int) fit_grid_get_rows (self->grid)->len, 1 });
}

/* Where what the cursor was on is now, or -1. */
static int
find_cursor_line (FitGridView *self)
{
  const FitGridSummary *total = fit_grid_lines_get_total (self->lines);
  int row;

  if (self->is_on_total && total != NULL)
    return total->line;
  for (guint i = 0; self->group_key != NULL && i < fit_grid_lines_count_groups (self->lines); i++)
    if (g_str_equal (fit_grid_lines_get_heading (self->lines, i)->group->key, self->group_key))
      return fit_grid_lines_get_heading (self->lines, i)->line;
  /* One that is in several systems has several rows. */
  if (self->terminal != NULL &&
      fit_grid_view_get_terminal_at (self, self->cursor.line) == self->terminal)
    return self->cursor.line;
  row = fit_grid_find_row (self->grid, self->terminal);
  return row >= 0 ? fit_grid_lines_find_row (self->lines, row) : -1;
}

void
fit_grid_view_follow_grid (FitGridView *self)
{
  gboolean is_ordering = fit_grid_is_ordering (self->grid, NULL);
  FitSpot found, kept;

  self->n_lines = fit_grid_lines_count (self->lines);
  self->n_columns = (int) fit_grid_get_columns (self->grid)->len;
  if (self->was_ordering && !is_ordering)
    g_hash_table_remove_all (self->needs);
  self->was_ordering = is_ordering;
  self->has_measured_summaries = FALSE;
  fit_grid_view_measure_columns (self);

  found = (FitSpot){ find_cursor_line (self), fit_grid_find_column (self->grid, self->column_key) };
  kept = (FitSpot){ found.line >= 0 ? found.line : fit_grid_view_find_row_line (self, 0, 1),
                    found.column };
  kept = clamp_spot (self, kept);
  /* A cursor that has lost its column starts again at the left, and so does the sheet. */
  self->reveals_cursor |= found.column < 0 && kept.column != self->cursor.column;
  if (kept.line != self->cursor.line || kept.column != self->cursor.column)
    self->anchor = self->cursor = kept;
  self->anchor = clamp_spot (self, self->anchor);
  if (found.line < 0 || found.column < 0)
    fit_grid_view_drop (self);
  fit_grid_view_sum_block (self);
  fit_grid_view_queue_refill (self);
  g_signal_emit_by_name (self, "updated");
}

void
fit_grid_view_go_to (FitGridView *self, FitTerminal *terminal, const char *column_key)
{
  if (terminal != NULL)
    {
      self->terminal = terminal;
      self->is_on_total = FALSE;
      g_clear_pointer (&self->group_key, g_free);
      fit_grid_unfold_to (self->grid, terminal);
    }
  if (column_key != NULL)
    {
      char *copy = g_strdup (column_key);

      g_free (self->column_key);
      self->column_key = copy;
    }
  self->reveals_cursor = TRUE;
  self->anchor = self->cursor;
  g_clear_pointer (&self->refusal, g_free);
  fit_grid_view_follow_grid (self);
  fit_grid_view_show_refusal (self);
}
