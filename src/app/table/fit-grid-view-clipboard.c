/* Copying, pasting and clearing the selected block. */

#include "app/table/fit-grid-view-private.h"

#include "app/dialogs/fit-dialog-frame.h"
#include "app/widgets/fit-ui-file.h"
#include "app/window/fit-window-commands.h"
#include "model/grid/fit-grid-copy.h"

#define MAX_ROWS_COPIED_AT_ONCE 1000

/* NULL once the sheet has been replaced, or its window closed. */
static FitWindow *
get_window (FitGridView *self)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));

  return FIT_IS_WINDOW (root) && fit_window_get_document (FIT_WINDOW (root)) != NULL
             ? FIT_WINDOW (root)
             : NULL;
}

static gboolean
read_copy (FitDocument *document, gpointer copy, GCancellable *cancellable, GError **error)
{
  return fit_grid_copy_read (copy, document, cancellable, error);
}

static void
offer_copy (FitWindow *window, gpointer copy, const GError *error)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (window)),
                          fit_grid_copy_get_text (copy));
}

void
fit_grid_view_copy (FitGridView *self)
{
  static const FitTask task = { read_copy, offer_copy, (GDestroyNotify) fit_grid_copy_free };
  FitGridBlock block = fit_grid_view_get_block (self);
  g_autoptr (FitGridCopy) copy = fit_grid_copy_new (self->grid, &block);
  FitWindow *window = get_window (self);

  if (window == NULL)
    return;
  if (block.n_rows > MAX_ROWS_COPIED_AT_ONCE)
    fit_window_run_task (window, _ ("Copying…"), &task, g_steal_pointer (&copy));
  else if (read_copy (fit_grid_get_document (self->grid), copy, NULL, NULL))
    offer_copy (window, copy, NULL);
}

static void
show_refusals (FitWindow *window, const char *heading, const char *refusals)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("table/sheet-refusals");
  AdwMessageDialog *dialog = fit_ui_file_get (builder, "dialog");

  adw_message_dialog_set_heading (dialog, heading);
  gtk_label_set_text (fit_ui_file_get (builder, "refusals"), refusals);
  fit_dialog_present_message (dialog, window);
}

static void
announce (FitWindow *window, guint n_changed)
{
  g_autofree char *text =
      g_strdup_printf (fit_ngettext ("%u cell changed", "%u cells changed", n_changed), n_changed);

  if (n_changed == 0)
    fit_window_toast (window, _ ("No cell changed"));
  else
    fit_window_toast_with_undo (window, text);
}

typedef struct
{
  FitGridPaste *cells;
  const char *refusal_heading;
  FitGridView *view; /* NULL unless it is to select the block afterwards */
  FitGridBlock block;
} Pasting;

static gboolean
write_cells (FitDocument *document, gpointer data, GCancellable *cancellable, GError **error)
{
  return fit_grid_paste_apply (((Pasting *) data)->cells, document, cancellable, error);
}

/* After a long paste, the table may have other rows and columns. */
static void
select_pasted (FitGridView *self, FitGridBlock block)
{
  if (get_window (self) == NULL ||
      block.row + block.n_rows > (int) fit_grid_get_rows (self->grid)->len ||
      block.column + block.n_columns > (int) fit_grid_get_columns (self->grid)->len)
    return;
  self->anchor = (FitSpot){ block.row + block.n_rows - 1, block.column + block.n_columns - 1 };
  fit_grid_view_move (self, (FitSpot){ block.row, block.column }, TRUE);
}

static void
on_written (FitWindow *window, gpointer data, const GError *error)
{
  const Pasting *pasting = data;

  if (error != NULL)
    {
      show_refusals (window, pasting->refusal_heading, error->message);
      return;
    }
  if (pasting->view != NULL)
    select_pasted (pasting->view, pasting->block);
  announce (window, fit_grid_paste_count_changed (pasting->cells));
}

static void
pasting_free (gpointer data)
{
  Pasting *pasting = data;

  g_clear_object (&pasting->view);
  fit_grid_paste_free (pasting->cells);
  g_free (pasting);
}

static void
start_writing (FitWindow *window, Pasting pasting)
{
  static const FitTask task = { write_cells, on_written, pasting_free };

  fit_window_run_edit (window, (guint) pasting.block.n_rows * (guint) pasting.block.n_columns,
                       &task, g_memdup2 (&pasting, sizeof pasting));
}

static void
on_clipboard_read (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (FitGridView) self = user_data;
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (source), result, NULL);
  g_autoptr (GError) error = NULL;
  FitWindow *window = get_window (self);
  FitGridBlock block = fit_grid_view_get_block (self);
  FitGridPaste *cells;

  if (window == NULL || !fit_grid_view_has_cells (self) || !fit_grid_view_commit (self))
    return;
  if (text == NULL || *text == '\0')
    {
      fit_window_toast (window, _ ("There is no text to paste"));
      return;
    }
  cells = fit_grid_paste_new (self->grid, &block, text, &error);
  if (cells != NULL)
    start_writing (window,
                   (Pasting){ cells, _ ("Nothing Was Pasted"), g_object_ref (self), block });
  else
    show_refusals (window, _ ("Nothing Was Pasted"), error->message);
}

void
fit_grid_view_paste (FitGridView *self)
{
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (GTK_WIDGET (self)), NULL,
                                 on_clipboard_read, g_object_ref (self));
}

void
fit_grid_view_clear (FitGridView *self)
{
  g_autoptr (GError) error = NULL;
  FitGridBlock block = fit_grid_view_get_block (self);
  gboolean is_one_cell = block.n_rows == 1 && block.n_columns == 1;

  if (is_one_cell && !fit_grid_type (self->grid, block.row, block.column, "", &error))
    fit_grid_view_set_refusal (self, error->message);
  if (is_one_cell || get_window (self) == NULL)
    return;
  start_writing (get_window (self), (Pasting){ fit_grid_paste_new_filling (self->grid, &block, ""),
                                               _ ("Nothing Was Cleared"), NULL, block });
}
