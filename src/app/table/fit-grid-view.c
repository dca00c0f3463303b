/* Where the cells are, and where the cursor is. */

#include "app/table/fit-grid-view-private.h"

#include "app/widgets/fit-twin-label.h"
#include "base/fit-text.h"

#define CELL_PADDING 6
/* How much of the width the name, room, storey and type may keep while the rest scrolls. */
#define FROZEN_PERCENT 58
#define MAX_FROZEN 4

#define EDGE(self, column) g_array_index ((self)->edges, int, column)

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
  return self->n_rows > 0 && self->n_columns > 0;
}

FitGridColumn *
fit_grid_view_get_column (FitGridView *self, int column)
{
  return fit_grid_get_columns (self->grid)->pdata[column];
}

static int
get_offset (FitGridView *self, GtkOrientation orientation)
{
  GtkAdjustment *adjustment = self->adjustments[orientation];

  return adjustment != NULL ? (int) gtk_adjustment_get_value (adjustment) : 0;
}

GdkRectangle
fit_grid_view_get_area (FitGridView *self, FitSpot spot)
{
  GdkRectangle area = { EDGE (self, spot.column), 0,
                        EDGE (self, spot.column + 1) - EDGE (self, spot.column),
                        self->heading_height };

  if (spot.column >= self->n_frozen)
    area.x -= get_offset (self, GTK_ORIENTATION_HORIZONTAL);
  if (spot.row != FIT_HEADING_ROW)
    {
      area.y = self->heading_height + spot.row * self->row_height -
               get_offset (self, GTK_ORIENTATION_VERTICAL);
      area.height = self->row_height;
    }
  return area;
}

FitSpot
fit_grid_view_locate (FitGridView *self, double x, double y)
{
  int below = (int) y - self->heading_height;
  FitSpot spot = { FIT_HEADING_ROW, 0 };

  if (below >= 0)
    spot.row = MIN ((below + get_offset (self, GTK_ORIENTATION_VERTICAL)) / self->row_height,
                    self->n_rows - 1);
  if (x >= EDGE (self, self->n_frozen))
    x += get_offset (self, GTK_ORIENTATION_HORIZONTAL);
  while (spot.column + 1 < self->n_columns && x >= EDGE (self, spot.column + 1))
    spot.column++;
  return spot;
}

static guint
measure_twin (const char *first, const char *second)
{
  return MAX (fit_text_width (first), second != NULL ? fit_text_width (second) : 0);
}

static guint
measure_words (FitGridView *self, const FitGridColumn *column)
{
  const FitValueSpec *spec = &column->field->spec;
  guint width = measure_twin (column->label, column->second_label) + 2;

  for (guint i = 0; spec->choices != NULL && i < spec->choices->n_items; i++)
    {
      const FitValue one = { FIT_VALUE_SINGLE, 1, &spec->choices->items[i] };
      g_autofree char *first = fit_value_format (spec, &one, fit_grid_get_notation (self->grid));
      g_autofree char *second =
          fit_twin_label_format_value (spec, &one, fit_grid_get_notation (self->grid));

      width = MAX (width, measure_twin (first, second));
    }
  return width;
}

static guint
count_characters (FitGridView *self, const FitGridColumn *column)
{
  if (g_str_equal (column->key, FIT_ATTRIBUTE_NAME))
    return fit_grid_get_options (self->grid)->installed ? 20 : 34;
  if (column->field == NULL)
    return g_str_equal (column->key, FIT_COLUMN_STOREY) ? 10
           : g_str_equal (column->key, FIT_COLUMN_TYPE) ? 14
                                                        : 22;
  return CLAMP (measure_words (self, column) + 1, fit_grid_column_is_numeric (column) ? 12 : 15,
                28);
}

/* A language's own name brings in the font of its script, whose lines may be taller. */
static int
measure_line (FitGridView *self, const FitLanguage *language)
{
  g_autofree char *text = g_strconcat ("Sample ", fit_language_get_name (language), NULL);
  g_autoptr (PangoLayout) sample = gtk_widget_create_pango_layout (GTK_WIDGET (self), text);
  int height;

  pango_layout_get_pixel_size (sample, NULL, &height);
  return height;
}

static void
measure_columns (FitGridView *self)
{
  g_autoptr (PangoLayout) sample =
      gtk_widget_create_pango_layout (GTK_WIDGET (self), "Sample text");
  int text_height = measure_line (self, fit_language_get_current ());
  int sample_width;

  if (fit_language_get_second () != NULL)
    text_height += measure_line (self, fit_language_get_second ());
  pango_layout_get_pixel_size (sample, &sample_width, NULL);
  self->row_height = text_height + 2 * CELL_PADDING;
  self->heading_height = self->row_height + text_height;
  g_array_set_size (self->edges, self->n_columns + 1);
  self->n_frozen = 0;
  for (int i = 0; i < self->n_columns; i++)
    {
      const FitGridColumn *column = fit_grid_view_get_column (self, i);
      int most_frozen = self->width * FROZEN_PERCENT / 100;
      int width = GPOINTER_TO_INT (g_hash_table_lookup (self->widths, column->key));

      if (width == 0)
        width = MIN ((int) count_characters (self, column) * sample_width / 11 + 2 * CELL_PADDING,
                     MAX (self->width / 2, 1));
      EDGE (self, i + 1) = EDGE (self, i) + width;
      if (i == self->n_frozen && (i == 0 || column->field == NULL) && i < MAX_FROZEN &&
          EDGE (self, i + 1) <= most_frozen)
        self->n_frozen++;
    }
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
update_scrolling (FitGridView *self)
{
  GdkRectangle area;

  configure (self->adjustments[GTK_ORIENTATION_HORIZONTAL], EDGE (self, self->n_columns),
             self->width, self->row_height);
  configure (self->adjustments[GTK_ORIENTATION_VERTICAL],
             self->heading_height + self->n_rows * self->row_height, self->height,
             self->row_height);
  if (!self->reveals_cursor || !fit_grid_view_has_cells (self) || self->height == 0)
    return;
  self->reveals_cursor = FALSE;
  area = fit_grid_view_get_area (self, self->cursor);
  if (self->cursor.column >= self->n_frozen)
    reveal (self->adjustments[GTK_ORIENTATION_HORIZONTAL], area.x, area.width,
            EDGE (self, self->n_frozen), self->width);
  reveal (self->adjustments[GTK_ORIENTATION_VERTICAL], area.y, area.height, self->heading_height,
          self->height);
}

static gboolean
refill (GtkWidget *widget, GdkFrameClock *clock, gpointer user_data)
{
  FitGridView *self = FIT_GRID_VIEW (widget);

  measure_columns (self);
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
place (FitGridView *self, GtkWidget *child, FitSpot spot)
{
  GdkRectangle area = fit_grid_view_get_area (self, spot);
  int least_width, least_height;

  gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
  area.width = MAX (area.width, least_width);
  gtk_widget_measure (child, GTK_ORIENTATION_VERTICAL, area.width, &least_height, NULL, NULL, NULL);
  area.height = MAX (area.height, least_height);
  gtk_widget_size_allocate (child, &area, -1);
}

static void
place_slots (FitGridView *self, const GArray *slots)
{
  for (guint i = 0; i < slots->len; i++)
    if (g_array_index (slots, FitSlot, i).spot.column < self->n_columns)
      place (self, g_array_index (slots, FitSlot, i).widget,
             g_array_index (slots, FitSlot, i).spot);
}

static void
fit_grid_view_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  FitGridView *self = FIT_GRID_VIEW (widget);

  if (width != self->width || height != self->height)
    fit_grid_view_queue_refill (self);
  self->width = width;
  self->height = height;
  place_slots (self, self->headings);
  place_slots (self, self->cells);
  if (self->first_text != NULL)
    place (self, self->entry, self->cursor);
  if (self->picker != NULL)
    gtk_popover_present (GTK_POPOVER (self->picker));
  if (self->menu != NULL)
    gtk_popover_present (GTK_POPOVER (self->menu));
}

/* What scrolls passes under the headings and the frozen columns. */
static void
draw (FitGridView *self, GtkWidget *child, FitSpot spot, GtkSnapshot *snapshot)
{
  int left = spot.column < self->n_frozen ? 0 : EDGE (self, self->n_frozen);
  int top = spot.row == FIT_HEADING_ROW ? 0 : self->heading_height;

  if (spot.column >= self->n_columns)
    return;
  gtk_snapshot_push_clip (
      snapshot,
      &GRAPHENE_RECT_INIT ((float) left, (float) top, (float) self->width, (float) self->height));
  gtk_widget_snapshot_child (GTK_WIDGET (self), child, snapshot);
  gtk_snapshot_pop (snapshot);
}

static void
fit_grid_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  FitGridView *self = FIT_GRID_VIEW (widget);
  const GArray *both[] = { self->cells, self->headings };

  for (guint i = 0; i < G_N_ELEMENTS (both); i++)
    for (guint j = 0; j < both[i]->len; j++)
      draw (self, g_array_index (both[i], FitSlot, j).widget,
            g_array_index (both[i], FitSlot, j).spot, snapshot);
  if (self->first_text != NULL)
    draw (self, self->entry, self->cursor, snapshot);
}

void
fit_grid_view_set_refusal (FitGridView *self, const char *refusal)
{
  g_free (self->refusal);
  self->refusal = g_strdup (refusal);
  fit_grid_view_show_refusal (self);
  g_signal_emit_by_name (self, "updated");
}

static void
remember_cursor (FitGridView *self)
{
  self->terminal = fit_grid_get_rows (self->grid)->pdata[self->cursor.row];
  g_free (self->column_key);
  self->column_key = g_strdup (fit_grid_view_get_column (self, self->cursor.column)->key);
}

static FitSpot
clamp_spot (FitGridView *self, FitSpot spot)
{
  return (FitSpot){ MAX (MIN (spot.row, self->n_rows - 1), 0),
                    MAX (MIN (spot.column, self->n_columns - 1), 0) };
}

gboolean
fit_grid_view_move (FitGridView *self, FitSpot to, gboolean extends)
{
  if (!fit_grid_view_commit (self) || !fit_grid_view_has_cells (self))
    return FALSE;
  self->cursor = clamp_spot (self, to);
  if (!extends)
    self->anchor = self->cursor;
  remember_cursor (self);
  self->reveals_cursor = TRUE;
  fit_grid_view_queue_refill (self);
  g_signal_emit_by_name (self, "moved");
  fit_grid_view_set_refusal (self, NULL);
  return TRUE;
}

static void
follow_grid (FitGridView *self)
{
  FitSpot found = { fit_grid_find_row (self->grid, self->terminal),
                    fit_grid_find_column (self->grid, self->column_key) };

  self->n_rows = (int) fit_grid_get_rows (self->grid)->len;
  self->n_columns = (int) fit_grid_get_columns (self->grid)->len;
  measure_columns (self);
  if (found.row != self->cursor.row || found.column != self->cursor.column)
    self->anchor = self->cursor = clamp_spot (self, found);
  self->anchor = clamp_spot (self, self->anchor);
  if (found.row < 0 || found.column < 0)
    fit_grid_view_drop (self);
  fit_grid_view_queue_refill (self);
  g_signal_emit_by_name (self, "updated");
}

void
fit_grid_view_go_to (FitGridView *self, FitTerminal *terminal, const char *column_key)
{
  if (terminal != NULL)
    self->terminal = terminal;
  if (column_key != NULL)
    {
      g_free (self->column_key);
      self->column_key = g_strdup (column_key);
    }
  self->reveals_cursor = TRUE;
  self->anchor = self->cursor;
  g_clear_pointer (&self->refusal, g_free);
  follow_grid (self);
  fit_grid_view_show_refusal (self);
}

FitGridBlock
fit_grid_view_get_block (FitGridView *self)
{
  return (FitGridBlock){ MIN (self->cursor.row, self->anchor.row),
                         MIN (self->cursor.column, self->anchor.column),
                         ABS (self->cursor.row - self->anchor.row) + 1,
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

const char *
fit_grid_view_get_refusal (FitGridView *self)
{
  return self->refusal;
}

static void
fit_grid_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (fit_grid_view_parent_class)->map (widget);
  /* It gets the focus before its first frame. */
  fit_grid_view_update_name (FIT_GRID_VIEW (widget));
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
  g_array_unref (self->cells);
  g_array_unref (self->edges);
  g_hash_table_unref (self->widths);
  g_free (self->refusal);
  g_free (self->column_key);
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
  self->resized_column = -1;
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  fit_grid_view_init_input (self);
  fit_grid_view_init_editor (self);
}

FitGridView *
fit_grid_view_new (FitSession *session, FitGrid *grid)
{
  FitGridView *self = g_object_new (FIT_TYPE_GRID_VIEW, NULL);

  self->session = g_object_ref (session);
  self->grid = g_object_ref (grid);
  g_signal_connect_object (grid, "changed", G_CALLBACK (follow_grid), self, G_CONNECT_SWAPPED);
  follow_grid (self);
  return self;
}
