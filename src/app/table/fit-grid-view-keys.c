/* The keyboard in a sheet. */

#include "app/table/fit-grid-view-private.h"

/* Tab goes on to the next row, and leaves the sheet after its last cell. */
static gboolean
tab (FitGridView *self, int step)
{
  FitSpot to = { self->cursor.line, self->cursor.column + step };

  if (to.column < 0 || to.column >= self->n_columns ||
      fit_grid_view_get_summary (self, to.line) != NULL)
    to = (FitSpot){ fit_grid_view_find_row_line (self, to.line + step, step),
                    step > 0 ? 0 : self->n_columns - 1 };
  if (to.line < 0)
    return !fit_grid_view_commit (self);
  fit_grid_view_move (self, to, FALSE);
  return TRUE;
}

/* Only a plain step stops on a summary, to read it out or to fold it. Whoever types or selects
 * passes over them. */
static int
choose_line (FitGridView *self, int step, gboolean extends)
{
  int line = self->cursor.line + step;
  int direction = step > 0 ? 1 : -1;
  int found;

  if (step == 0 || (ABS (step) == 1 && !extends && self->first_text == NULL))
    return line;
  found = fit_grid_view_find_row_line (self, line, direction);
  if (found < 0)
    found = fit_grid_view_find_row_line (self, line, -direction);
  /* Beyond folded groups there may be no row to go to. */
  if (found < 0 || (found - self->cursor.line) * direction < 0)
    return line;
  return found;
}

static gboolean
navigate (FitGridView *self, guint keyval, gboolean is_far, gboolean extends)
{
  int page = MAX (fit_grid_view_locate (self, 0, self->height - self->total_shape.height - 1).line -
                      fit_grid_view_locate_line (self, self->heading_height) - 1,
                  1);
  int lines = is_far ? self->n_lines : 1;
  int columns = is_far ? self->n_columns : 1;
  const struct
  {
    guint keyval;
    guint keypad;
    FitSpot step;
  } moves[] = {
    { GDK_KEY_Up, GDK_KEY_KP_Up, { -lines, 0 } },
    { GDK_KEY_Down, GDK_KEY_KP_Down, { lines, 0 } },
    { GDK_KEY_Left, GDK_KEY_KP_Left, { 0, -columns } },
    { GDK_KEY_Right, GDK_KEY_KP_Right, { 0, columns } },
    { GDK_KEY_Page_Up, GDK_KEY_KP_Page_Up, { -page, 0 } },
    { GDK_KEY_Page_Down, GDK_KEY_KP_Page_Down, { page, 0 } },
    { GDK_KEY_Home, GDK_KEY_KP_Home, { is_far ? -lines : 0, -self->n_columns } },
    { GDK_KEY_End, GDK_KEY_KP_End, { is_far ? lines : 0, self->n_columns } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (moves); i++)
    if (keyval == moves[i].keyval || keyval == moves[i].keypad)
      {
        fit_grid_view_move (self,
                            (FitSpot){ choose_line (self, moves[i].step.line, extends),
                                       self->cursor.column + moves[i].step.column },
                            extends);
        return TRUE;
      }
  return FALSE;
}

static gboolean
is_opening_key (guint keyval)
{
  return keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter || keyval == GDK_KEY_space;
}

/* As in a tree, and with Shift for all groups. */
static gboolean
handle_group_key (FitGridView *self, guint keyval, gboolean shift)
{
  const FitGridSummary *summary = fit_grid_view_get_summary (self, self->cursor.line);
  gboolean folds = keyval == GDK_KEY_Left || keyval == GDK_KEY_KP_Left;
  gboolean unfolds = keyval == GDK_KEY_Right || keyval == GDK_KEY_KP_Right;

  if (summary == NULL || !(folds || unfolds || is_opening_key (keyval)))
    return FALSE;
  if (!summary->is_total)
    fit_grid_view_fold (self, shift ? -1 : summary->line,
                        folds || (!unfolds && !summary->is_folded));
  return TRUE;
}

static gboolean
handle_column_key (FitGridView *self, guint keyval, gboolean shift)
{
  int column = self->cursor.column;

  if (!shift && keyval == GDK_KEY_Down)
    fit_grid_view_open_menu (self, (FitSpot){ FIT_HEADING_LINE, column }, NULL);
  else if (shift && (keyval == GDK_KEY_Left || keyval == GDK_KEY_Right))
    fit_grid_view_move_column (self, column, column + (keyval == GDK_KEY_Left ? -1 : 1));
  else
    return FALSE;
  return TRUE;
}

static gboolean
handle_control_key (FitGridView *self, guint keyval)
{
  switch (gdk_keyval_to_lower (keyval))
    {
    case GDK_KEY_c:
    case GDK_KEY_Insert:
      fit_grid_view_copy (self);
      return TRUE;
    case GDK_KEY_v:
      fit_grid_view_paste (self);
      return TRUE;
    case GDK_KEY_a:
      fit_grid_view_select (
          self, (FitGridBlock){ 0, 0, (int) fit_grid_get_rows (self->grid)->len, self->n_columns });
      return TRUE;
    case GDK_KEY_space:
      fit_grid_view_select_column (self, self->cursor.column);
      return TRUE;
    default:
      return FALSE;
    }
}

static gboolean
handle_plain_key (FitGridView *self, GtkEventControllerKey *controller, guint keyval,
                  gboolean shift)
{
  gunichar letter = gdk_keyval_to_unicode (keyval);

  if (is_opening_key (keyval) || keyval == GDK_KEY_F2)
    fit_grid_view_edit (self, NULL, 0);
  else if (keyval == GDK_KEY_Delete || keyval == GDK_KEY_KP_Delete || keyval == GDK_KEY_BackSpace)
    fit_grid_view_clear (self);
  else if (keyval == GDK_KEY_Menu || (shift && keyval == GDK_KEY_F10))
    fit_grid_view_open_menu (self, self->cursor, NULL);
  else if (keyval == GDK_KEY_Escape)
    fit_grid_view_move (self, self->cursor, FALSE);
  else if (g_unichar_isgraph (letter) ||
           (keyval >= GDK_KEY_dead_grave && keyval <= GDK_KEY_dead_greek))
    fit_grid_view_edit (self, controller, letter);
  else
    return FALSE;
  return TRUE;
}

/* While the entry is open, this gets only the keys that it and its input method leave. */
static gboolean
on_key (FitGridView *self, guint keyval, guint keycode, GdkModifierType state,
        GtkEventControllerKey *controller)
{
  gboolean control = (state & GDK_CONTROL_MASK) != 0;
  gboolean shift = (state & GDK_SHIFT_MASK) != 0;
  GtkWidget *child = gtk_widget_get_focus_child (GTK_WIDGET (self));

  if (keyval == GDK_KEY_Escape && fit_grid_view_stop_dragging (self))
    return TRUE;
  if (!fit_grid_view_has_cells (self) || (state & GDK_SUPER_MASK) ||
      (child != NULL && child != self->entry && gtk_widget_get_visible (child)))
    return FALSE;
  if (state & GDK_ALT_MASK)
    return !control && handle_column_key (self, keyval, shift);
  if (!control && (keyval == GDK_KEY_Tab || keyval == GDK_KEY_ISO_Left_Tab))
    return tab (self, shift ? -1 : 1);
  if (self->first_text != NULL && keyval == GDK_KEY_Escape)
    {
      fit_grid_view_drop (self);
      return TRUE;
    }
  if ((!control && handle_group_key (self, keyval, shift)) ||
      navigate (self, keyval, control, shift))
    return TRUE;
  if (self->first_text != NULL)
    return FALSE;
  return control ? handle_control_key (self, keyval)
                 : handle_plain_key (self, controller, keyval, shift);
}

void
fit_grid_view_init_keys (FitGridView *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}
