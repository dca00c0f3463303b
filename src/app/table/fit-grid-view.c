/* Where the cells are, and which of them are in sight. */

#include "app/table/fit-grid-view-private.h"

/* The total stays in sight only where it takes no more than this part of the height. */
#define TOTAL_SHARE 3

enum
{
  PROP_HADJUSTMENT = 1,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY,
};

static gboolean
fit_grid_view_get_border (GtkScrollable *scrollable, GtkBorder *border)
{
  *border = (GtkBorder){ .top = (gint16) FIT_GRID_VIEW (scrollable)->heading_height };
  return TRUE;
}

static void
fit_grid_view_scrollable_init (GtkScrollableInterface *interface)
{
  interface->get_border = fit_grid_view_get_border;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (FitGridView, fit_grid_view, GTK_TYPE_WIDGET,
                               G_IMPLEMENT_INTERFACE (GTK_TYPE_SCROLLABLE,
                                                      fit_grid_view_scrollable_init))

gboolean
fit_grid_view_has_cells (FitGridView *self)
{
  return self->n_lines > 0 && self->n_columns > 0;
}

FitGridColumn *
fit_grid_view_get_column (FitGridView *self, int column)
{
  return fit_grid_get_columns (self->grid)->pdata[column];
}

const FitGridSummary *
fit_grid_view_get_summary (FitGridView *self, int line)
{
  return line >= 0 ? fit_grid_lines_get_summary (self->lines, line) : NULL;
}

FitGridCell
fit_grid_view_get_cell (FitGridView *self, FitSpot spot)
{
  return fit_grid_get_cell (self->grid, fit_grid_lines_count_rows_before (self->lines, spot.line),
                            spot.column);
}

static int
get_offset (FitGridView *self, GtkOrientation orientation)
{
  GtkAdjustment *adjustment = self->adjustments[orientation];

  return adjustment != NULL ? (int) gtk_adjustment_get_value (adjustment) : 0;
}

/* Before scrolling. */
static int
get_top (FitGridView *self, int line)
{
  int n_rows = fit_grid_lines_count_rows_before (self->lines, line);
  int n_groups = MIN (line - n_rows, (int) fit_grid_lines_count_groups (self->lines));

  return self->heading_height + n_rows * self->row_height + n_groups * self->group_shape.height +
         (line - n_rows - n_groups) * self->total_shape.height;
}

/* How much of the bottom the total keeps for itself. */
static int
get_footer_height (FitGridView *self)
{
  return fit_grid_lines_get_total (self->lines) != NULL &&
                 self->total_shape.height * TOTAL_SHARE <= self->height
             ? self->total_shape.height
             : 0;
}

GdkRectangle
fit_grid_view_get_area (FitGridView *self, FitSpot spot)
{
  const FitGridSummary *summary = fit_grid_view_get_summary (self, spot.line);
  GdkRectangle area = { 0, 0, self->width, self->heading_height };

  if (summary == NULL)
    {
      area.x = FIT_EDGE (self, spot.column);
      area.width = FIT_EDGE (self, spot.column + 1) - area.x;
      if (spot.column >= self->n_frozen)
        area.x -= get_offset (self, GTK_ORIENTATION_HORIZONTAL);
    }
  if (spot.line == FIT_HEADING_LINE)
    return area;
  area.y = get_top (self, spot.line);
  area.height = get_top (self, spot.line + 1) - area.y;
  area.y -= get_offset (self, GTK_ORIENTATION_VERTICAL);
  if (summary != NULL && summary->is_total && get_footer_height (self) > 0)
    area.y = MIN (area.y, self->height - area.height);
  return area;
}

int
fit_grid_view_locate_line (FitGridView *self, int y)
{
  int low = 0;
  int high = self->n_lines;

  y += get_offset (self, GTK_ORIENTATION_VERTICAL);
  while (low < high)
    {
      int middle = (low + high) / 2;

      if (get_top (self, middle) <= y)
        low = middle + 1;
      else
        high = middle;
    }
  return low - 1;
}

FitSpot
fit_grid_view_locate (FitGridView *self, double x, double y)
{
  FitSpot spot = { FIT_HEADING_LINE, 0 };

  if (y >= self->heading_height)
    spot.line = get_footer_height (self) > 0 && y >= self->height - get_footer_height (self)
                    ? self->n_lines - 1
                    : fit_grid_view_locate_line (self, (int) y);
  if (x >= FIT_EDGE (self, self->n_frozen))
    x += get_offset (self, GTK_ORIENTATION_HORIZONTAL);
  while (spot.column + 1 < self->n_columns && x >= FIT_EDGE (self, spot.column + 1))
    spot.column++;
  return spot;
}

static void
configure (GtkAdjustment *adjustment, int size, int page, int step)
{
  if (adjustment != NULL)
    gtk_adjustment_configure (adjustment, gtk_adjustment_get_value (adjustment), 0,
                              MAX (size, page), step, page * 0.9, page);
}

static void
reveal (GtkAdjustment *adjustment, int start, int length, int first, int last)
{
  int shift = start < first ? start - first : MAX (MIN (start + length - last, start - first), 0);

  if (adjustment != NULL)
    gtk_adjustment_set_value (adjustment, gtk_adjustment_get_value (adjustment) + shift);
}

static void
reveal_line (FitGridView *self, int line)
{
  int top = get_top (self, line);

  reveal (self->adjustments[GTK_ORIENTATION_VERTICAL],
          top - get_offset (self, GTK_ORIENTATION_VERTICAL), get_top (self, line + 1) - top,
          self->heading_height, self->height - get_footer_height (self));
}

static void
update_scrolling (FitGridView *self)
{
  int line = self->cursor.line;
  GdkRectangle area;

  configure (self->adjustments[GTK_ORIENTATION_HORIZONTAL], FIT_EDGE (self, self->n_columns),
             self->width, self->row_height);
  configure (self->adjustments[GTK_ORIENTATION_VERTICAL], get_top (self, self->n_lines),
             self->height, self->row_height);
  if (!self->reveals_cursor || !fit_grid_view_has_cells (self) || self->height == 0)
    return;
  self->reveals_cursor = FALSE;
  area = fit_grid_view_get_area (self, self->cursor);
  if (self->cursor.column >= self->n_frozen && fit_grid_view_get_summary (self, line) == NULL)
    reveal (self->adjustments[GTK_ORIENTATION_HORIZONTAL], area.x, area.width,
            FIT_EDGE (self, self->n_frozen), self->width);
  /* The first row of a group comes with its heading. */
  if (fit_grid_view_get_summary (self, line - 1) != NULL && !self->is_selecting)
    reveal_line (self, line - 1);
  reveal_line (self, line);
}

/* Headings grow when their sums arrive or the window narrows. The top line stays where it is. */
static void
reshape_summaries (FitGridView *self)
{
  GtkAdjustment *adjustment = self->adjustments[GTK_ORIENTATION_VERTICAL];
  int first = MAX (fit_grid_view_locate_line (self, self->heading_height), 0);
  int last = fit_grid_view_locate_line (self, self->height);
  int below_top = get_offset (self, GTK_ORIENTATION_VERTICAL) - get_top (self, first);
  int height = self->group_shape.height;

  fit_grid_view_measure_summaries (self);
  if (height == self->group_shape.height || adjustment == NULL ||
      fit_grid_lines_count_groups (self->lines) == 0)
    return;
  configure (adjustment, get_top (self, self->n_lines), self->height, self->row_height);
  gtk_adjustment_set_value (adjustment, get_top (self, first) + below_top);
  self->reveals_cursor |= self->cursor.line >= first && self->cursor.line <= last;
}

static gboolean
refill (GtkWidget *widget, GdkFrameClock *clock, gpointer user_data)
{
  FitGridView *self = FIT_GRID_VIEW (widget);

  fit_grid_view_measure_columns (self);
  reshape_summaries (self);
  update_scrolling (self);
  fit_grid_view_fill_slots (self);
  gtk_widget_queue_allocate (widget);
  self->refill_tick = 0;
  return G_SOURCE_REMOVE;
}

/* Once a frame, however much has changed. */
void
fit_grid_view_queue_refill (FitGridView *self)
{
  if (self->refill_tick == 0 && gtk_widget_get_mapped (GTK_WIDGET (self)))
    self->refill_tick = gtk_widget_add_tick_callback (GTK_WIDGET (self), refill, NULL, NULL);
}

static void
place (GtkWidget *child, GdkRectangle area)
{
  int least_width, least_height;

  gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
  area.width = MAX (area.width, least_width);
  gtk_widget_measure (child, GTK_ORIENTATION_VERTICAL, area.width, &least_height, NULL, NULL, NULL);
  area.height = MAX (area.height, least_height);
  gtk_widget_size_allocate (child, &area, -1);
}

static gboolean
is_dragged (FitGridView *self, FitSpot spot)
{
  return spot.line == FIT_HEADING_LINE && spot.column == self->drag.column;
}

/* The slots are filled once a frame, so the grid may have shrunk since. */
static gboolean
is_in_grid (FitGridView *self, FitSpot spot)
{
  return spot.column < self->n_columns && spot.line < self->n_lines;
}

static void
place_slots (FitGridView *self, const GArray *slots)
{
  for (guint i = 0; i < slots->len; i++)
    {
      const FitSlot *slot = &g_array_index (slots, FitSlot, i);
      GdkRectangle area;

      if (!is_in_grid (self, slot->spot))
        continue;
      area = fit_grid_view_get_area (self, slot->spot);
      if (is_dragged (self, slot->spot))
        area.x = self->drag.x - self->drag.grip;
      place (slot->widget, area);
    }
}

static gboolean
shows_menu_mark (FitGridView *self)
{
  return self->hovered_column >= 0 && self->hovered_column < self->n_columns &&
         self->drag.column < 0;
}

static void
fit_grid_view_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  FitGridView *self = FIT_GRID_VIEW (widget);

  if (width != self->width)
    self->has_measured_summaries = FALSE;
  if (width != self->width || height != self->height)
    fit_grid_view_queue_refill (self);
  self->width = width;
  self->height = height;
  place_slots (self, self->headings);
  place_slots (self, self->cells);
  place_slots (self, self->summaries);
  if (shows_menu_mark (self))
    {
      GdkRectangle area =
          fit_grid_view_get_area (self, (FitSpot){ FIT_HEADING_LINE, self->hovered_column });

      place (self->menu_mark,
             (GdkRectangle){ MIN (area.x + area.width, width) - FIT_MENU_MARK_WIDTH, 0,
                             FIT_MENU_MARK_WIDTH, area.height });
    }
  if (self->first_text != NULL)
    place (self->entry, fit_grid_view_get_area (self, self->cursor));
  if (self->picker != NULL)
    gtk_popover_present (GTK_POPOVER (self->picker));
  if (self->menu != NULL)
    gtk_popover_present (GTK_POPOVER (self->menu));
}

/* What scrolls passes under the headings, the frozen columns and the total. */
static void
draw (FitGridView *self, GtkWidget *child, FitSpot spot, GtkSnapshot *snapshot)
{
  const FitGridSummary *summary = fit_grid_view_get_summary (self, spot.line);
  gboolean scrolls_sideways =
      spot.column >= self->n_frozen && summary == NULL && !is_dragged (self, spot);
  int left = scrolls_sideways ? FIT_EDGE (self, self->n_frozen) : 0;
  int top = spot.line == FIT_HEADING_LINE ? 0 : self->heading_height;
  int bottom = self->height - (summary != NULL && summary->is_total ? 0 : get_footer_height (self));

  if (!is_in_grid (self, spot))
    return;
  gtk_snapshot_push_clip (snapshot,
                          &GRAPHENE_RECT_INIT ((float) left, (float) top, (float) self->width,
                                               (float) MAX (bottom - top, 0)));
  gtk_widget_snapshot_child (GTK_WIDGET (self), child, snapshot);
  gtk_snapshot_pop (snapshot);
}

static void
draw_slots (FitGridView *self, const GArray *slots, gboolean dragged, GtkSnapshot *snapshot)
{
  for (guint i = 0; i < slots->len; i++)
    {
      const FitSlot *slot = &g_array_index (slots, FitSlot, i);

      if (is_dragged (self, slot->spot) == dragged)
        draw (self, slot->widget, slot->spot, snapshot);
    }
}

static void
fit_grid_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  FitGridView *self = FIT_GRID_VIEW (widget);

  draw_slots (self, self->cells, FALSE, snapshot);
  draw_slots (self, self->summaries, FALSE, snapshot);
  draw_slots (self, self->headings, FALSE, snapshot);
  draw_slots (self, self->headings, TRUE, snapshot);
  if (shows_menu_mark (self))
    draw (self, self->menu_mark, (FitSpot){ FIT_HEADING_LINE, self->hovered_column }, snapshot);
  if (self->first_text != NULL)
    draw (self, self->entry, self->cursor, snapshot);
}

static void
fit_grid_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (fit_grid_view_parent_class)->map (widget);
  /* It gets the focus before its first frame. */
  fit_grid_view_update_name (FIT_GRID_VIEW (widget));
  fit_grid_view_sum_block (FIT_GRID_VIEW (widget));
  fit_grid_view_queue_refill (FIT_GRID_VIEW (widget));
}

static void
fit_grid_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  FitGridView *self = FIT_GRID_VIEW (object);
  GtkAdjustment **adjustment = &self->adjustments[id == PROP_VADJUSTMENT];

  if (id > PROP_VADJUSTMENT)
    return;
  if (*adjustment != NULL)
    g_signal_handlers_disconnect_by_data (*adjustment, self);
  g_clear_object (adjustment);
  if (g_value_get_object (value) == NULL)
    return;
  *adjustment = g_object_ref_sink (g_value_get_object (value));
  g_signal_connect_object (*adjustment, "value-changed", G_CALLBACK (fit_grid_view_queue_refill),
                           self, G_CONNECT_SWAPPED);
}

static void
fit_grid_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  if (id > PROP_VADJUSTMENT)
    g_value_set_enum (value, GTK_SCROLL_MINIMUM);
  else
    g_value_set_object (value, FIT_GRID_VIEW (object)->adjustments[id == PROP_VADJUSTMENT]);
}

static void
fit_grid_view_dispose (GObject *object)
{
  FitGridView *self = FIT_GRID_VIEW (object);
  GtkWidget *child;

  g_clear_pointer (&self->first_text, g_free);
  g_clear_handle_id (&self->leave_source, g_source_remove);
  fit_job_cancel (&self->summing);
  self->picker = self->menu = NULL;
  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self))) != NULL)
    gtk_widget_unparent (child);
  G_OBJECT_CLASS (fit_grid_view_parent_class)->dispose (object);
}

static void
fit_grid_view_finalize (GObject *object)
{
  FitGridView *self = FIT_GRID_VIEW (object);

  g_clear_object (&self->adjustments[GTK_ORIENTATION_HORIZONTAL]);
  g_clear_object (&self->adjustments[GTK_ORIENTATION_VERTICAL]);
  g_object_unref (self->session);
  g_array_unref (self->headings);
  g_array_unref (self->summaries);
  g_array_unref (self->cells);
  g_array_unref (self->edges);
  g_hash_table_unref (self->widths);
  g_hash_table_unref (self->needs);
  g_clear_pointer (&self->sums, fit_grid_sums_free);
  g_free (self->refusal);
  g_free (self->column_key);
  g_free (self->group_key);
  g_free (self->menu_key);
  g_object_unref (self->grid);
  G_OBJECT_CLASS (fit_grid_view_parent_class)->finalize (object);
}

static void
fit_grid_view_class_init (FitGridViewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = fit_grid_view_set_property;
  object_class->get_property = fit_grid_view_get_property;
  object_class->dispose = fit_grid_view_dispose;
  object_class->finalize = fit_grid_view_finalize;
  widget_class->map = fit_grid_view_map;
  widget_class->size_allocate = fit_grid_view_size_allocate;
  widget_class->snapshot = fit_grid_view_snapshot;
  g_object_class_override_property (object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property (object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property (object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property (object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
  g_signal_new ("moved", FIT_TYPE_GRID_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
  g_signal_new ("updated", FIT_TYPE_GRID_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
  g_signal_new ("filter-requested", FIT_TYPE_GRID_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_STRING);
  g_signal_new ("group-requested", FIT_TYPE_GRID_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_STRING);
  gtk_widget_class_set_css_name (widget_class, "sheet");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GRID);
}

static void
fit_grid_view_init (FitGridView *self)
{
  self->edges = g_array_new (FALSE, TRUE, sizeof (int));
  self->cells = g_array_new (FALSE, FALSE, sizeof (FitSlot));
  self->headings = g_array_new (FALSE, FALSE, sizeof (FitSlot));
  self->widths = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->needs = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->summaries = g_array_new (FALSE, FALSE, sizeof (FitSlot));
  self->resized_column = self->pressed_column = self->hovered_column = self->drag.column = -1;
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  fit_grid_view_init_keys (self);
  fit_grid_view_init_pointer (self);
  fit_grid_view_init_menu (self);
  fit_grid_view_init_editor (self);
}

FitGridView *
fit_grid_view_new (FitSession *session, FitGrid *grid)
{
  FitGridView *self = g_object_new (FIT_TYPE_GRID_VIEW, NULL);

  self->session = g_object_ref (session);
  self->grid = g_object_ref (grid);
  self->lines = fit_grid_get_lines (grid);
  g_signal_connect_object (grid, "changed", G_CALLBACK (fit_grid_view_follow_grid), self,
                           G_CONNECT_SWAPPED);
  fit_grid_view_follow_grid (self);
  return self;
}
