/* The pointer and fingers in a sheet. */

#include "app/table/fit-grid-view-private.h"

/* How near to a heading's edge a drag resizes its column. */
#define GRIP 5
#define MIN_WIDTH 48
/* A heading that is dragged this near to a side scrolls the sheet, by so much in a frame. */
#define SCROLL_MARGIN 32
#define SCROLL_STEP 12

static GdkRectangle
get_heading_area (FitGridView *self, int column)
{
  return fit_grid_view_get_area (self, (FitSpot){ FIT_HEADING_LINE, column });
}

/* The column whose heading ends at this point, or -1. */
static int
find_grip (FitGridView *self, double x, double y)
{
  FitSpot spot = fit_grid_view_locate (self, x - GRIP, y);
  GdkRectangle area;

  if (self->n_columns == 0 || y >= self->heading_height)
    return -1;
  area = get_heading_area (self, spot.column);
  return ABS (area.x + area.width - x) <= GRIP ? spot.column : -1;
}

static gboolean
is_on_editor (FitGridView *self, double x, double y)
{
  FitSpot spot = fit_grid_view_locate (self, x, y);

  return self->first_text != NULL && spot.line == self->cursor.line &&
         spot.column == self->cursor.column;
}

/* A popover's events pass through the sheet too, on their way up. */
static gboolean
is_meant (FitGridView *self, gpointer gesture, double x, double y)
{
  GdkEvent *event = gtk_event_controller_get_current_event (gesture);

  return self->n_columns > 0 && (self->n_lines > 0 || y < self->heading_height) && event != NULL &&
         !is_on_editor (self, x, y) &&
         gdk_event_get_surface (event) ==
             gtk_native_get_surface (gtk_widget_get_native (GTK_WIDGET (self)));
}

static gboolean
is_by_touch (gpointer gesture)
{
  return gtk_gesture_single_get_current_sequence (gesture) != NULL;
}

/* The cursor keeps its column on a summary, which has none. */
static FitSpot
locate_cursor (FitGridView *self, double x, double y)
{
  FitSpot spot = fit_grid_view_locate (self, x, y);

  if (fit_grid_view_get_summary (self, spot.line) != NULL)
    spot.column = self->cursor.column;
  return spot;
}

static void
on_context_press (FitGridView *self, double x, double y, GtkGesture *gesture)
{
  FitGridBlock block = fit_grid_view_get_block (self);
  FitSpot spot = locate_cursor (self, x, y);
  int row = fit_grid_lines_count_rows_before (self->lines, spot.line);
  gboolean is_in_block = fit_grid_view_get_summary (self, spot.line) == NULL && row >= block.row &&
                         row < block.row + block.n_rows && spot.column >= block.column &&
                         spot.column < block.column + block.n_columns;

  self->pressed_column = -1;
  if (!is_meant (self, gesture, x, y) ||
      (!is_in_block && spot.line != FIT_HEADING_LINE && !fit_grid_view_move (self, spot, FALSE)))
    return;
  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  fit_grid_view_open_menu (self, spot, &(GdkRectangle){ (int) x, (int) y, 1, 1 });
}

static void
on_pressed (FitGridView *self, int n_presses, double x, double y, GtkGestureSingle *gesture)
{
  GdkModifierType state =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));
  FitSpot spot = locate_cursor (self, x, y);

  self->is_selecting = FALSE;
  self->pressed_column = -1;
  if (gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_SECONDARY)
    on_context_press (self, x, y, GTK_GESTURE (gesture));
  if (gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_PRIMARY ||
      !is_meant (self, gesture, x, y) || find_grip (self, x, y) >= 0)
    return;
  if (spot.line == FIT_HEADING_LINE)
    self->pressed_column = spot.column;
  else if (fit_grid_view_move (self, spot, (state & GDK_SHIFT_MASK) != 0))
    {
      gtk_widget_grab_focus (GTK_WIDGET (self));
      /* A finger that drags scrolls. */
      self->is_selecting = n_presses == 1 && !is_by_touch (gesture);
    }
}

static void
click_heading (FitGridView *self, int column, double x, gboolean has_mark)
{
  GdkRectangle area = get_heading_area (self, column);

  if (has_mark && x >= MIN (area.x + area.width, self->width) - FIT_MENU_MARK_WIDTH)
    fit_grid_view_open_menu (self, (FitSpot){ FIT_HEADING_LINE, column }, NULL);
  else
    fit_grid_view_toggle_sorting (self, column);
}

/* On release, or a popover would take the button's release for its own. */
static void
on_released (FitGridView *self, int n_presses, double x, double y, GtkGestureSingle *gesture)
{
  FitSpot spot = locate_cursor (self, x, y);
  const FitGridSummary *summary = fit_grid_view_get_summary (self, spot.line);
  int pressed_column = self->pressed_column;
  GdkRectangle area;

  self->pressed_column = -1;
  self->is_selecting = FALSE;
  if (gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_PRIMARY ||
      !is_meant (self, gesture, x, y))
    return;
  area = fit_grid_view_get_area (self, spot);
  if (spot.line == FIT_HEADING_LINE)
    {
      if (spot.column == pressed_column)
        click_heading (self, spot.column, x, !is_by_touch (gesture));
    }
  else if (summary == NULL)
    {
      if (n_presses == 2 && !fit_grid_view_is_editing (self))
        fit_grid_view_edit (self, NULL, 0);
    }
  else if (!summary->is_total && spot.line == self->cursor.line && spot.line == self->anchor.line &&
           y < area.y + area.height)
    fit_grid_view_fold (self, spot.line, !summary->is_folded);
}

static void
set_width (FitGridView *self, int column, int width)
{
  g_hash_table_insert (self->widths, g_strdup (fit_grid_view_get_column (self, column)->key),
                       GINT_TO_POINTER (MAX (width, MIN_WIDTH)));
}

static void
on_drag_begin (FitGridView *self, double x, double y, GtkGesture *gesture)
{
  self->resized_column = is_meant (self, gesture, x, y) ? find_grip (self, x, y) : -1;
  if (self->resized_column >= 0)
    self->resized_from = get_heading_area (self, self->resized_column).width;
}

/* Those before it stop sharing the spare room, or the edge would leave the pointer. */
static void
resize_column (FitGridView *self, int by)
{
  for (int i = 0; self->n_frozen == 0 && i < self->resized_column; i++)
    set_width (self, i, get_heading_area (self, i).width);
  set_width (self, self->resized_column, self->resized_from + by);
  fit_grid_view_queue_refill (self);
}

static void
aim_heading (FitGridView *self)
{
  int column = fit_grid_view_locate (self, CLAMP (self->drag.x, 0, self->width - 1), 0).column;
  GdkRectangle area = get_heading_area (self, column);

  self->drag.gap = column + (self->drag.x > area.x + area.width / 2);
  fit_grid_view_queue_refill (self);
}

static gboolean
scroll_to_heading (GtkWidget *widget, GdkFrameClock *clock, gpointer user_data)
{
  FitGridView *self = FIT_GRID_VIEW (widget);
  GtkAdjustment *adjustment = self->adjustments[GTK_ORIENTATION_HORIZONTAL];
  int direction = (self->drag.x > self->width - SCROLL_MARGIN) -
                  (self->drag.x < FIT_EDGE (self, self->n_frozen) + SCROLL_MARGIN);

  if (direction != 0 && adjustment != NULL && self->n_columns > 0)
    {
      gtk_adjustment_set_value (adjustment,
                                gtk_adjustment_get_value (adjustment) + direction * SCROLL_STEP);
      aim_heading (self);
    }
  return G_SOURCE_CONTINUE;
}

static void
start_dragging (FitGridView *self, double x)
{
  int column = self->pressed_column;

  self->pressed_column = -1;
  self->drag = (FitColumnDrag){ column, column, (int) x - get_heading_area (self, column).x,
                                .tick = gtk_widget_add_tick_callback (
                                    GTK_WIDGET (self), scroll_to_heading, NULL, NULL) };
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "grabbing");
}

gboolean
fit_grid_view_stop_dragging (FitGridView *self)
{
  if (self->drag.column < 0)
    return FALSE;
  gtk_widget_remove_tick_callback (GTK_WIDGET (self), self->drag.tick);
  self->drag = (FitColumnDrag){ -1 };
  gtk_widget_set_cursor (GTK_WIDGET (self), NULL);
  fit_grid_view_queue_refill (self);
  return TRUE;
}

static void
extend_block (FitGridView *self, double x, double y)
{
  FitSpot spot = fit_grid_view_locate (self, x, 0);

  /* Beyond the top or the bottom, the next line comes into sight. */
  spot.line = MAX (
      fit_grid_view_locate_line (self, (int) CLAMP (y, self->heading_height - 1, self->height)), 0);
  if (spot.line != self->cursor.line || spot.column != self->cursor.column)
    fit_grid_view_move (self, spot, TRUE);
}

static void
on_drag_update (FitGridView *self, double dx, double dy, GtkGestureDrag *gesture)
{
  gboolean has_moved = gtk_drag_check_threshold (GTK_WIDGET (self), 0, 0, (int) dx, (int) dy);
  double x, y;

  gtk_gesture_drag_get_start_point (gesture, &x, &y);
  if (has_moved && self->pressed_column >= 0 && self->pressed_column < self->n_columns &&
      !is_by_touch (gesture))
    start_dragging (self, x);
  if (self->resized_column >= 0 && self->resized_column < self->n_columns)
    resize_column (self, (int) dx);
  else if (self->drag.column >= 0 && self->n_columns > 0)
    {
      self->drag.x = (int) (x + dx);
      aim_heading (self);
    }
  else if (self->is_selecting && has_moved)
    extend_block (self, x + dx, y + dy);
}

static void
on_drag_end (FitGridView *self)
{
  FitColumnDrag drag = self->drag;

  if (fit_grid_view_stop_dragging (self) && drag.column < self->n_columns)
    fit_grid_view_move_column (self, drag.column, drag.gap - (drag.gap > drag.column));
}

static void
hover (FitGridView *self, int column)
{
  if (column == self->hovered_column)
    return;
  self->hovered_column = column;
  fit_grid_view_queue_refill (self);
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}

static void
on_motion (FitGridView *self, double x, double y)
{
  gboolean is_on_grip = find_grip (self, x, y) >= 0;

  if (self->drag.column >= 0)
    return;
  if (is_on_grip != (gtk_widget_get_cursor (GTK_WIDGET (self)) != NULL))
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self), is_on_grip ? "col-resize" : NULL);
  hover (self, y >= 0 && y < self->heading_height ? fit_grid_view_locate (self, x, y).column : -1);
}

static void
on_leave (FitGridView *self)
{
  hover (self, -1);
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
fit_grid_view_init_pointer (FitGridView *self)
{
  GtkGestureSingle *click =
      add_controller (self, gtk_gesture_click_new (), "pressed", G_CALLBACK (on_pressed));
  GtkGesture *drag =
      add_controller (self, gtk_gesture_drag_new (), "drag-begin", G_CALLBACK (on_drag_begin));
  GtkEventController *motion =
      add_controller (self, gtk_event_controller_motion_new (), "motion", G_CALLBACK (on_motion));

  gtk_gesture_single_set_button (click, 0);
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_released), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (drag, "cancel", G_CALLBACK (fit_grid_view_stop_dragging), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  gtk_gesture_single_set_touch_only (add_controller (self, gtk_gesture_long_press_new (), "pressed",
                                                     G_CALLBACK (on_context_press)),
                                     TRUE);
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
  g_signal_connect (self, "query-tooltip", G_CALLBACK (on_tooltip), NULL);

  self->menu_mark =
      g_object_new (GTK_TYPE_IMAGE, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION,
                    "icon-name", "pan-down-symbolic", "can-target", FALSE, NULL);
  gtk_widget_add_css_class (self->menu_mark, "menu-mark");
  gtk_widget_set_parent (self->menu_mark, GTK_WIDGET (self));
}
