/* Editing the cursor's cell: an entry over it, or a list to pick from. */

#include "app/table/fit-grid-view-private.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-twin-label.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-text.h"

gboolean
fit_grid_view_is_editing (FitGridView *self)
{
  return self->first_text != NULL || (self->picker != NULL && gtk_widget_is_visible (self->picker));
}

const char *
fit_grid_view_get_typed (FitGridView *self)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (self->entry));

  return self->first_text != NULL && !g_str_equal (text, self->first_text) ? text : NULL;
}

static gboolean
entry_has_focus (FitGridView *self)
{
  return gtk_widget_get_focus_child (GTK_WIDGET (self)) == self->entry;
}

gboolean
fit_grid_view_drop (FitGridView *self)
{
  gboolean was_typing = fit_grid_view_get_typed (self) != NULL;

  if (self->picker != NULL)
    gtk_popover_popdown (GTK_POPOVER (self->picker));
  if (self->first_text == NULL)
    return FALSE;
  g_clear_pointer (&self->first_text, g_free);
  if (entry_has_focus (self))
    gtk_widget_grab_focus (GTK_WIDGET (self));
  gtk_widget_hide (self->entry);
  fit_grid_view_set_refusal (self, NULL);
  return was_typing;
}

/* The entry speaks for the cell while it is open, and the sheet otherwise. */
void
fit_grid_view_show_refusal (FitGridView *self)
{
  gboolean is_refused = self->refusal != NULL;
  g_autofree char *cell =
      self->first_text != NULL && !is_refused ? fit_grid_view_describe_cursor (self) : NULL;

  fit_style_set_class (self->entry, "error", is_refused);
  fit_accessible_set_standing (self->entry, is_refused ? self->refusal : cell, is_refused);
  fit_accessible_set_standing (self, self->refusal, is_refused);
}

static gboolean
write_text (FitGridView *self, const char *text)
{
  g_autoptr (GError) error = NULL;

  if (fit_grid_type (self->grid, fit_grid_lines_count_rows_before (self->lines, self->cursor.line),
                     self->cursor.column, text, &error))
    {
      fit_grid_view_make_room (self);
      return TRUE;
    }
  fit_grid_view_set_refusal (self, error->message);
  return FALSE;
}

gboolean
fit_grid_view_commit (FitGridView *self)
{
  g_autofree char *text = g_strdup (fit_grid_view_get_typed (self));

  if (text == NULL || write_text (self, text))
    {
      fit_grid_view_drop (self);
      return TRUE;
    }

  self->reveals_cursor = TRUE;
  fit_grid_view_queue_refill (self);
  gtk_entry_grab_focus_without_selecting (GTK_ENTRY (self->entry));
  return FALSE;
}

static void
on_typed (FitGridView *self)
{
  fit_grid_view_set_refusal (self, NULL);
}

/* A refused value stays, but the focus is not forced back to it. */
static gboolean
commit_after_leaving (gpointer user_data)
{
  FitGridView *self = user_data;
  g_autofree char *text = g_strdup (fit_grid_view_get_typed (self));

  self->leave_source = 0;
  if (self->first_text == NULL || entry_has_focus (self))
    return G_SOURCE_REMOVE;
  if (text == NULL || write_text (self, text))
    fit_grid_view_drop (self);

  return G_SOURCE_REMOVE;
}

static void
on_entry_left (FitGridView *self)
{
  if (self->leave_source == 0 && self->first_text != NULL)
    self->leave_source = g_idle_add (commit_after_leaving, self);
}

static void
open_entry (FitGridView *self, const char *text)
{
  FitGridCell cell = fit_grid_view_get_cell (self, self->cursor);

  g_free (self->first_text);
  self->first_text = fit_grid_cell_format (&cell, fit_grid_get_notation (self->grid), TRUE);
  gtk_editable_set_text (GTK_EDITABLE (self->entry), text != NULL ? text : self->first_text);
  fit_accessible_set_name (self->entry,
                           fit_grid_view_get_column (self, self->cursor.column)->label);
  gtk_widget_show (self->entry);
  gtk_entry_grab_focus_without_selecting (GTK_ENTRY (self->entry));
  gtk_editable_set_position (GTK_EDITABLE (self->entry), -1);
  on_typed (self);
}

void
fit_grid_view_resume_typing (FitGridView *self, const char *text)
{
  if (fit_grid_view_has_cells (self) && fit_grid_view_get_summary (self, self->cursor.line) == NULL)
    open_entry (self, text);
}

static const char *
get_choice (GtkListBoxRow *row)
{
  return g_object_get_data (G_OBJECT (row), "fit-choice");
}

static void
on_picked (FitGridView *self, GtkListBoxRow *row)
{
  gtk_popover_popdown (GTK_POPOVER (self->picker));
  write_text (self, get_choice (row));
}

static void
on_picker_closed (FitGridView *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  g_signal_emit_by_name (self, "updated");
}

/* Goes to the next choice that starts with @letter. */
static gboolean
jump_to_letter (GtkListBox *list, gunichar letter, int from)
{
  char typed[8] = { 0 };
  g_autofree char *start = NULL;
  int n_rows = 0;

  g_unichar_to_utf8 (letter, typed);
  start = fit_text_fold (typed);
  while (gtk_list_box_get_row_at_index (list, n_rows) != NULL)
    n_rows++;
  for (int i = 1; g_unichar_isgraph (letter) && i <= n_rows; i++)
    {
      GtkListBoxRow *row = gtk_list_box_get_row_at_index (list, (from + i) % n_rows);
      g_autofree char *choice = fit_text_fold (get_choice (row));

      if (g_str_has_prefix (choice, start))
        {
          gtk_list_box_select_row (list, row);
          return gtk_widget_grab_focus (GTK_WIDGET (row));
        }
    }
  return FALSE;
}

static gboolean
on_picker_key (GtkListBox *list, guint keyval)
{
  GtkListBoxRow *selected = gtk_list_box_get_selected_row (list);

  return jump_to_letter (list, gdk_keyval_to_unicode (keyval),
                         selected != NULL ? gtk_list_box_row_get_index (selected) : 0);
}

static GtkListBoxRow *
add_choice (GtkListBox *list, const char *label, const char *second, const char *text)
{
  g_autofree char *shown = fit_twin_label_join (label, second);
  GtkLabel *child = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize", PANGO_ELLIPSIZE_END,
                                  "max-width-chars", 32, NULL);
  GtkWidget *row = gtk_list_box_row_new ();

  fit_twin_label_show (child, label, second);
  gtk_list_box_row_set_child (GTK_LIST_BOX_ROW (row), GTK_WIDGET (child));
  g_object_set_data_full (G_OBJECT (row), "fit-choice", g_strdup (text), g_free);
  fit_accessible_set_name (row, shown);
  gtk_list_box_append (list, row);
  return GTK_LIST_BOX_ROW (row);
}

static GStrv
list_second_choices (FitGridView *self, const FitGridCell *cell)
{
  FitNotation notation = *fit_grid_get_notation (self->grid);

  notation.language = fit_language_get_second ();
  return notation.language != NULL ? fit_grid_cell_list_choices (cell, &notation) : NULL;
}

static void
open_picker (FitGridView *self, const FitGridCell *cell, char **choices, gunichar first)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("table/sheet-picker");
  g_autofree char *current = fit_grid_cell_format (cell, fit_grid_get_notation (self->grid), TRUE);
  GtkListBox *list = fit_ui_file_get (builder, "list");
  GdkRectangle area = fit_grid_view_get_area (self, self->cursor);
  g_auto (GStrv) seconds = list_second_choices (self, cell);
  const char *nothing = cell->field->type_value != NULL ? N_ ("From the type") : N_ ("Not set");
  GtkListBoxRow *chosen = add_choice (list, _ (nothing), FIT_IN_SECOND_LANGUAGE (_ (nothing)), "");

  for (guint i = 0; choices[i] != NULL; i++)
    {
      GtkListBoxRow *row =
          add_choice (list, choices[i], seconds != NULL ? seconds[i] : NULL, choices[i]);

      if (g_str_equal (choices[i], current))
        chosen = row;
    }
  fit_accessible_set_name (list, fit_grid_view_get_column (self, self->cursor.column)->label);
  g_clear_pointer (&self->picker, gtk_widget_unparent);
  self->picker = fit_ui_file_get (builder, "picker");
  gtk_widget_set_parent (self->picker, GTK_WIDGET (self));
  g_signal_connect_object (list, "row-activated", G_CALLBACK (on_picked), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->picker, "closed", G_CALLBACK (on_picker_closed), self,
                           G_CONNECT_SWAPPED);
  fit_ui_file_connect (builder, "keys", "key-pressed", G_CALLBACK (on_picker_key), list);

  /* The cursor may not have been scrolled into view yet. */
  area.x = CLAMP (area.x, 0, MAX (self->width - area.width, 0));
  area.y = CLAMP (area.y, 0, MAX (self->height - area.height, 0));
  gtk_popover_set_pointing_to (GTK_POPOVER (self->picker), &area);
  gtk_popover_popup (GTK_POPOVER (self->picker));
  gtk_list_box_select_row (list, chosen);
  gtk_widget_grab_focus (GTK_WIDGET (chosen));
  jump_to_letter (list, first, 0);
}

void
fit_grid_view_edit (FitGridView *self, GtkEventControllerKey *key, gunichar first)
{
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) choices = NULL;
  FitGridCell cell;

  if (!fit_grid_view_move (self, self->cursor, FALSE) ||
      fit_grid_view_get_summary (self, self->cursor.line) != NULL)
    return;
  cell = fit_grid_view_get_cell (self, self->cursor);
  if (!fit_grid_cell_check_editable (&cell, &error))
    {
      fit_grid_view_set_refusal (self, error->message);
      return;
    }
  choices = fit_grid_cell_list_choices (&cell, fit_grid_get_notation (self->grid));
  if (choices != NULL)
    {
      open_picker (self, &cell, choices, first);
      return;
    }
  open_entry (self, key != NULL ? "" : NULL);
  /* The key itself, not its letter, so that dead keys and input methods see it. */
  if (key != NULL)
    gtk_event_controller_key_forward (
        key, GTK_WIDGET (gtk_editable_get_delegate (GTK_EDITABLE (self->entry))));
}

/* An input method connects when the text is realized, and loses keys that come while it does. */
static void
ready_entry (FitGridView *self)
{
  gtk_widget_realize (GTK_WIDGET (gtk_editable_get_delegate (GTK_EDITABLE (self->entry))));
}

void
fit_grid_view_init_editor (FitGridView *self)
{
  GtkEventController *focus = gtk_event_controller_focus_new ();

  self->entry = g_object_new (GTK_TYPE_ENTRY, "visible", FALSE, "width-chars", 1, NULL);
  gtk_widget_set_parent (self->entry, GTK_WIDGET (self));
  gtk_widget_add_controller (self->entry, focus);
  g_signal_connect_after (self, "map", G_CALLBACK (ready_entry), NULL);
  g_signal_connect_object (focus, "leave", G_CALLBACK (on_entry_left), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->entry, "changed", G_CALLBACK (on_typed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->entry, "activate", G_CALLBACK (fit_grid_view_move_on), self,
                           G_CONNECT_SWAPPED);
}
