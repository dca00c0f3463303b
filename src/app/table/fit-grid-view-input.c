/* The keyboard, the pointer and the context menu of a sheet. */

#include "app/table/fit-grid-view-private.h"

#include "app/widgets/fit-ui-file.h"
#include "model/edit/fit-exporter-property.h"

/* How near to a heading's edge a drag resizes its column. */
#define GRIP 5
#define MIN_WIDTH 48

static void
sort_by (FitGridView *self, int column, gboolean descending)
{
  FitGridOptions options = *fit_grid_get_options (self->grid);

  options.sort = fit_grid_view_get_column (self, column)->key;
  options.descending = descending;
  fit_grid_set_options (self->grid, &options);
}

static void
toggle_sorting (FitGridView *self, int column)
{
  const FitGridOptions *options = fit_grid_get_options (self->grid);
  gboolean is_sorted = g_str_equal (fit_grid_view_get_column (self, column)->key,
                                    options->sort != NULL ? options->sort : FIT_ATTRIBUTE_NAME);

  if (fit_grid_view_commit (self))
    sort_by (self, column, is_sorted && !options->descending);
}

static void
show_missing (FitGridView *self)
{
  FitGridOptions options = *fit_grid_get_options (self->grid);
  const FitGridColumn *column = fit_grid_view_get_column (self, self->cursor.column);

  options.missing = column->field != NULL ? column->key : FIT_MISSING_ANY;
  fit_grid_set_options (self->grid, &options);
}

static void
select_column (FitGridView *self)
{
  self->anchor = (FitSpot){ self->n_rows - 1, self->cursor.column };
  fit_grid_view_move (self, (FitSpot){ 0, self->cursor.column }, TRUE);
}

static void
on_action (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  FitGridView *self = user_data;
  const char *name = g_action_get_name (G_ACTION (action));

  if (!fit_grid_view_has_cells (self) || !fit_grid_view_commit (self))
    return;
  if (g_str_equal (name, "copy"))
    fit_grid_view_copy (self);
  else if (g_str_equal (name, "paste"))
    fit_grid_view_paste (self);
  else if (g_str_equal (name, "clear"))
    fit_grid_view_clear (self);
  else if (g_str_equal (name, "select-column"))
    select_column (self);
  else if (g_str_equal (name, "show-missing"))
    show_missing (self);
  else
    sort_by (self, self->cursor.column, g_str_equal (name, "sort-descending"));
}

/* Each stands for the window's action of that name, on the cursor's column. */
static const char *const property_actions[] = { "rename-property", "move-property",
                                                "remove-property" };

static void
on_property_action (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  FitGridView *self = user_data;
  g_autofree char *name = g_strconcat ("win.", g_action_get_name (G_ACTION (action)), NULL);

  if (fit_grid_view_has_cells (self))
    gtk_widget_activate_action (GTK_WIDGET (self), name, "s",
                                fit_grid_view_get_column (self, self->cursor.column)->key);
}

static void
enable_property_actions (FitGridView *self)
{
  const FitField *field = fit_grid_view_has_cells (self)
                              ? fit_grid_view_get_column (self, self->cursor.column)->field
                              : NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (property_actions); i++)
    g_simple_action_set_enabled (
        G_SIMPLE_ACTION (g_action_map_lookup_action (self->actions, property_actions[i])),
        field != NULL && fit_exporter_property_is_field (field));
}

static void
open_menu (FitGridView *self, int x, int y)
{
  enable_property_actions (self);
  if (self->menu == NULL)
    {
      g_autoptr (GtkBuilder) builder = fit_ui_file_load ("table/sheet-menu");

      self->menu = gtk_popover_menu_new_from_model (fit_ui_file_get (builder, "menu"));
      gtk_popover_set_has_arrow (GTK_POPOVER (self->menu), FALSE);
      gtk_widget_set_parent (self->menu, GTK_WIDGET (self));
    }
  gtk_popover_set_pointing_to (
      GTK_POPOVER (self->menu),
      &(GdkRectangle){ CLAMP (x, 0, self->width - 1), CLAMP (y, 0, self->height - 1), 1, 1 });
  gtk_popover_popup (GTK_POPOVER (self->menu));
}

/* Tab goes on to the next row, and leaves the sheet after its last cell. */
static gboolean
tab (FitGridView *self, int step)
{
  gint64 index = (gint64) self->cursor.row * self->n_columns + self->cursor.column + step;

  if (index < 0 || index >= (gint64) self->n_rows * self->n_columns)
    return !fit_grid_view_commit (self);
  fit_grid_view_move (
      self, (FitSpot){ (int) (index / self->n_columns), (int) (index % self->n_columns) }, FALSE);
  return TRUE;
}

static gboolean
navigate (FitGridView *self, guint keyval, gboolean is_far, gboolean extends)
{
  int page = MAX ((self->height - self->heading_height) / self->row_height - 1, 1);
  int rows = is_far ? self->n_rows : 1;
  int columns = is_far ? self->n_columns : 1;
  const struct
  {
    guint keyval;
    guint keypad;
    FitSpot step;
  } moves[] = {
    { GDK_KEY_Up, GDK_KEY_KP_Up, { -rows, 0 } },
    { GDK_KEY_Down, GDK_KEY_KP_Down, { rows, 0 } },
    { GDK_KEY_Left, GDK_KEY_KP_Left, { 0, -columns } },
    { GDK_KEY_Right, GDK_KEY_KP_Right, { 0, columns } },
    { GDK_KEY_Page_Up, GDK_KEY_KP_Page_Up, { -page, 0 } },
    { GDK_KEY_Page_Down, GDK_KEY_KP_Page_Down, { page, 0 } },
    { GDK_KEY_Home, GDK_KEY_KP_Home, { is_far ? -rows : 0, -self->n_columns } },
    { GDK_KEY_End, GDK_KEY_KP_End, { is_far ? rows : 0, self->n_columns } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (moves); i++)
    if (keyval == moves[i].keyval || keyval == moves[i].keypad)
      {
        fit_grid_view_move (self,
                            (FitSpot){ self->cursor.row + moves[i].step.row,
                                       self->cursor.column + moves[i].step.column },
                            extends);
        return TRUE;
      }
  return FALSE;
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
      self->anchor = (FitSpot){ self->n_rows - 1, self->n_columns - 1 };
      return fit_grid_view_move (self, (FitSpot){ 0, 0 }, TRUE);
    case GDK_KEY_space:
      select_column (self);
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
  GdkRectangle area = fit_grid_view_get_area (self, self->cursor);

  if (keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter || keyval == GDK_KEY_F2 ||
      keyval == GDK_KEY_space)
    fit_grid_view_edit (self, NULL, 0);
  else if (keyval == GDK_KEY_Delete || keyval == GDK_KEY_KP_Delete || keyval == GDK_KEY_BackSpace)
    fit_grid_view_clear (self);
  else if (keyval == GDK_KEY_Menu || (shift && keyval == GDK_KEY_F10))
    open_menu (self, area.x + area.width / 2, area.y + area.height);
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

  if (!fit_grid_view_has_cells (self) || (state & (GDK_ALT_MASK | GDK_SUPER_MASK)) ||
      (child != NULL && child != self->entry && gtk_widget_get_visible (child)))
    return FALSE;
  if (!control && (keyval == GDK_KEY_Tab || keyval == GDK_KEY_ISO_Left_Tab))
    return tab (self, shift ? -1 : 1);
  if (self->first_text != NULL && keyval == GDK_KEY_Escape)
    {
      fit_grid_view_drop (self);
      return TRUE;
    }
  if (navigate (self, keyval, control, shift))
    return TRUE;
  if (self->first_text != NULL)
    return FALSE;
  return control ? handle_control_key (self, keyval)
                 : handle_plain_key (self, controller, keyval, shift);
}

/* The column whose heading ends at this point, or -1. */
static int
find_grip (FitGridView *self, double x, double y)
{
  FitSpot spot = fit_grid_view_locate (self, x - GRIP, y);
  GdkRectangle area;

  if (self->n_columns == 0 || y >= self->heading_height)
    return -1;
  area = fit_grid_view_get_area (self, spot);
  return ABS (area.x + area.width - x) <= GRIP ? spot.column : -1;
}

static gboolean
is_on_editor (FitGridView *self, double x, double y)
{
  FitSpot spot = fit_grid_view_locate (self, x, y);

  return self->first_text != NULL && spot.row == self->cursor.row &&
         spot.column == self->cursor.column;
}

/* A popover's events pass through the sheet too, on their way up. */
static gboolean
is_meant (FitGridView *self, gpointer gesture, double x, double y)
{
  GdkEvent *event = gtk_event_controller_get_current_event (gesture);

  return fit_grid_view_has_cells (self) && event != NULL && !is_on_editor (self, x, y) &&
         gdk_event_get_surface (event) ==
             gtk_native_get_surface (gtk_widget_get_native (GTK_WIDGET (self)));
}

static void
on_context_press (FitGridView *self, double x, double y, GtkGesture *gesture)
{
  FitGridBlock block = fit_grid_view_get_block (self);
  FitSpot spot = fit_grid_view_locate (self, x, y);
  gboolean is_in_block = spot.row >= block.row && spot.row < block.row + block.n_rows &&
                         spot.column >= block.column &&
                         spot.column < block.column + block.n_columns;

  if (!is_meant (self, gesture, x, y))
    return;
  if (spot.row == FIT_HEADING_ROW)
    spot.row = self->cursor.row;
  if (!(is_in_block ? fit_grid_view_commit (self) : fit_grid_view_move (self, spot, FALSE)))
    return;
  gtk_widget_grab_focus (GTK_WIDGET (self));
  open_menu (self, (int) x, (int) y);
}

static void
on_pressed (FitGridView *self, int n_presses, double x, double y, GtkGestureSingle *gesture)
{
  GdkModifierType state =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));
  FitSpot spot = fit_grid_view_locate (self, x, y);

  self->is_selecting = FALSE;
  if (gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_SECONDARY)
    on_context_press (self, x, y, GTK_GESTURE (gesture));
  if (gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_PRIMARY ||
      !is_meant (self, gesture, x, y) || find_grip (self, x, y) >= 0)
    return;
  if (spot.row == FIT_HEADING_ROW)
    toggle_sorting (self, spot.column);
  else if (fit_grid_view_move (self, spot, (state & GDK_SHIFT_MASK) != 0))
    {
      gtk_widget_grab_focus (GTK_WIDGET (self));
      /* A finger that drags scrolls. */
      self->is_selecting =
          n_presses == 1 && gtk_gesture_single_get_current_sequence (gesture) == NULL;
    }
}

/* On release, or a picker would take the button's release for its own. */
static void
on_released (FitGridView *self, int n_presses, double x, double y, GtkGestureSingle *gesture)
{
  if (n_presses == 2 && gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_PRIMARY &&
      y >= self->heading_height && is_meant (self, gesture, x, y) &&
      !fit_grid_view_is_editing (self))
    fit_grid_view_edit (self, NULL, 0);
}

static void
on_drag_begin (FitGridView *self, double x, double y, GtkGesture *gesture)
{
  self->resized_column = is_meant (self, gesture, x, y) ? find_grip (self, x, y) : -1;
  if (self->resized_column >= 0)
    self->resized_from = fit_grid_view_get_area (self, (FitSpot){ 0, self->resized_column }).width;
}

static void
on_drag_update (FitGridView *self, double dx, double dy, GtkGestureDrag *gesture)
{
  FitSpot spot;
  double x, y;

  gtk_gesture_drag_get_start_point (gesture, &x, &y);
  spot = fit_grid_view_locate (self, x + dx, MAX (y + dy, self->heading_height));
  spot.row -= y + dy < self->heading_height;
  if (self->resized_column >= 0 && self->resized_column < self->n_columns)
    {
      g_hash_table_insert (self->widths,
                           g_strdup (fit_grid_view_get_column (self, self->resized_column)->key),
                           GINT_TO_POINTER (MAX (self->resized_from + (int) dx, MIN_WIDTH)));
      fit_grid_view_queue_refill (self);
    }
  else if (self->is_selecting && ABS (dx) + ABS (dy) > GRIP &&
           (spot.row != self->cursor.row || spot.column != self->cursor.column))
    fit_grid_view_move (self, spot, TRUE);
}

static void
on_motion (FitGridView *self, double x, double y)
{
  gboolean is_on_grip = find_grip (self, x, y) >= 0;

  if (is_on_grip != (gtk_widget_get_cursor (GTK_WIDGET (self)) != NULL))
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self), is_on_grip ? "col-resize" : NULL);
}

static gboolean
on_tooltip (FitGridView *self, int x, int y, gboolean is_by_keyboard, GtkTooltip *tooltip)
{
  FitSpot spot = fit_grid_view_locate (self, x, y);
  g_autofree char *text = NULL;
  GdkRectangle area;

  if (!fit_grid_view_has_cells (self) || is_by_keyboard || fit_grid_view_is_editing (self))
    return FALSE;
  area = fit_grid_view_get_area (self, spot);
  if (!gdk_rectangle_contains_point (&area, x, y))
    return FALSE;
  text = fit_grid_view_make_tooltip (self, spot);
  gtk_tooltip_set_text (tooltip, text);
  gtk_tooltip_set_tip_area (tooltip, &area);
  return TRUE;
}

static gpointer
add_controller (FitGridView *self, gpointer controller, const char *signal, GCallback callback)
{
  g_signal_connect_swapped (controller, signal, callback, self);
  gtk_widget_add_controller (GTK_WIDGET (self), controller);
  return controller;
}

void
fit_grid_view_init_input (FitGridView *self)
{
  static const GActionEntry entries[] = {
    { "copy", on_action },           { "paste", on_action },
    { "clear", on_action },          { "select-column", on_action },
    { "sort-ascending", on_action }, { "sort-descending", on_action },
    { "show-missing", on_action },
  };
  g_autoptr (GSimpleActionGroup) actions = g_simple_action_group_new ();
  GtkGestureSingle *click =
      add_controller (self, gtk_gesture_click_new (), "pressed", G_CALLBACK (on_pressed));
  GtkGesture *drag =
      add_controller (self, gtk_gesture_drag_new (), "drag-begin", G_CALLBACK (on_drag_begin));

  gtk_gesture_single_set_button (click, 0);
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_released), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  gtk_gesture_single_set_touch_only (add_controller (self, gtk_gesture_long_press_new (), "pressed",
                                                     G_CALLBACK (on_context_press)),
                                     TRUE);
  add_controller (self, gtk_event_controller_key_new (), "key-pressed", G_CALLBACK (on_key));
  add_controller (self, gtk_event_controller_motion_new (), "motion", G_CALLBACK (on_motion));

  g_action_map_add_action_entries (G_ACTION_MAP (actions), entries, G_N_ELEMENTS (entries), self);
  for (gsize i = 0; i < G_N_ELEMENTS (property_actions); i++)
    g_action_map_add_action_entries (G_ACTION_MAP (actions),
                                     &(GActionEntry){ property_actions[i], on_property_action }, 1,
                                     self);
  self->actions = G_ACTION_MAP (actions);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "sheet", G_ACTION_GROUP (actions));
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
  g_signal_connect (self, "query-tooltip", G_CALLBACK (on_tooltip), NULL);
}
