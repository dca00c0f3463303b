/* Copying, pasting and clearing the selected block. */

#include "app/table/fit-grid-view-private.h"

#include "app/dialogs/fit-dialog.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-cell-guard.h"
#include "model/grid/fit-grid-copy.h"

/* FALSE once the sheet has been replaced, or its window closed. */
static gboolean
is_in_use (FitGridView *self)
{
  return gtk_widget_get_root (GTK_WIDGET (self)) != NULL && fit_session_is_open (self->session);
}

/* A room's name may look like a formula too. */
static void
offer_text (const char *text)
{
  g_autofree char *safe = fit_cell_guard_add (text, FIT_GUARD_FORMULAS);

  gdk_clipboard_set_text (gdk_display_get_clipboard (gdk_display_get_default ()), safe);
}

static gboolean
read_copy (FitTask *task, GError **error)
{
  return fit_grid_copy_read (task->data, task->document, task->cancellable, error);
}

static void
offer_copy (FitSession *session, FitTask *task)
{
  gdk_clipboard_set_text (gdk_display_get_clipboard (gdk_display_get_default ()),
                          fit_grid_copy_get_text (task->data));
}

void
fit_grid_view_copy (FitGridView *self)
{
  FitGridBlock block = fit_grid_view_get_block (self);
  g_autofree char *summary = NULL;

  if (block.n_rows == 0)
    {
      summary = fit_grid_view_describe_cursor (self);
      offer_text (summary);
      return;
    }
  fit_session_run_task (
      self->session, (FitTask){ _ ("Copying…"), read_copy, offer_copy, .size = (guint) block.n_rows,
                                .data = fit_grid_copy_new (self->grid, &block),
                                .free_data = (GDestroyNotify) fit_grid_copy_free });
}

static void
show_refusals (FitSession *session, const char *heading, const char *refusals)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("table/sheet-refusals");
  AdwMessageDialog *dialog = fit_ui_file_get (builder, "dialog");

  adw_message_dialog_set_heading (dialog, heading);
  gtk_label_set_text (fit_ui_file_get (builder, "refusals"), refusals);
  fit_dialog_present_message (dialog, fit_dialog_get_parent (session));
}

typedef struct
{
  FitGridPaste *cells;
  const char *refusal_heading;
  FitGridView *view; /* NULL unless it is to select the block afterwards */
  FitGridBlock block;
} Pasting;

static gboolean
write_cells (FitTask *task, GError **error)
{
  return fit_grid_paste_apply (((Pasting *) task->data)->cells, task->document, task->cancellable,
                               error);
}

/* After a long paste, the table may have other rows and columns. */
static void
select_pasted (FitGridView *self, FitGridBlock block)
{
  if (!is_in_use (self) || block.row + block.n_rows > (int) fit_grid_get_rows (self->grid)->len ||
      block.column + block.n_columns > (int) fit_grid_get_columns (self->grid)->len)
    return;
  fit_grid_view_select (self, block);
}

static void
on_written (FitSession *session, FitTask *task)
{
  const Pasting *pasting = task->data;
  guint n = fit_grid_paste_count_changed (pasting->cells);

  if (pasting->view != NULL)
    select_pasted (pasting->view, pasting->block);
  task->message =
      n == 0 ? g_strdup (_ ("No cell changed"))
             : g_strdup_printf (fit_ngettext ("%u cell changed", "%u cells changed", n), n);
}

static void
on_refused (FitSession *session, FitTask *task, const GError *error)
{
  show_refusals (session, ((Pasting *) task->data)->refusal_heading, error->message);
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
start_writing (FitSession *session, Pasting pasting)
{
  fit_session_run_edit (
      session,
      (FitTask){ NULL, write_cells, on_written, on_refused,
                 .size = (guint) pasting.block.n_rows * (guint) pasting.block.n_columns,
                 .data = g_memdup2 (&pasting, sizeof pasting), .free_data = pasting_free });
}

static void
on_clipboard_read (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (FitGridView) self = user_data;
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (source), result, NULL);
  g_autoptr (GError) error = NULL;
  FitSession *session = self->session;
  FitGridBlock block = fit_grid_view_get_block (self);
  FitGridPaste *cells;

  if (!is_in_use (self) || !fit_grid_view_has_cells (self) || !fit_grid_view_commit (self))
    return;
  if (text == NULL || *text == '\0')
    {
      fit_session_tell (session, _ ("There is no text to paste"));
      return;
    }
  if (block.n_rows == 0)
    {
      fit_session_tell (session, _ ("Select a cell to paste into"));
      return;
    }
  cells = fit_grid_paste_new (self->grid, &block, text, &error);
  if (cells != NULL)
    start_writing (session,
                   (Pasting){ cells, _ ("Nothing Was Pasted"), g_object_ref (self), block });
  else
    show_refusals (session, _ ("Nothing Was Pasted"), error->message);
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
  if (is_one_cell || block.n_rows == 0)
    return;
  start_writing (self->session, (Pasting){ fit_grid_paste_new_filling (self->grid, &block, ""),
                                           _ ("Nothing Was Cleared"), NULL, block });
}
