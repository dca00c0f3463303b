#include "app/widgets/fit-lazy-row.h"

/* What the rows of one list share. Counted. */
typedef struct
{
  const FitRowMaker *maker;
  gpointer data;
  GDestroyNotify free_data;
  gboolean has_filled_late; /* during an allocation */
  gint64 repeated_frame;
  GQueue spares;                 /* contents that no row has now */
  int heights[FIT_N_ROW_SHAPES]; /* 0 until one was measured */
} Kit;

#define FIT_TYPE_LAZY_ROW (fit_lazy_row_get_type ())
G_DECLARE_FINAL_TYPE (FitLazyRow, fit_lazy_row, FIT, LAZY_ROW, GtkWidget)

struct _FitLazyRow
{
  GtkWidget parent_instance;
  Kit *kit;
  GtkListItem *item;   /* NULL while the row is out of use */
  GtkWidget *contents; /* NULL until it is in view */

  guint shape;
  int claimed_height;
  guint resize_source;
};

G_DEFINE_FINAL_TYPE (FitLazyRow, fit_lazy_row, GTK_TYPE_WIDGET)

static void
kit_clear (gpointer data)
{
  Kit *kit = data;

  g_queue_clear_full (&kit->spares, g_object_unref);
  if (kit->free_data != NULL)
    kit->free_data (kit->data);
}

static void
kit_release (gpointer kit)
{
  g_rc_box_release_full (kit, kit_clear);
}

static void
fill (FitLazyRow *self)
{
  if (self->contents == NULL)
    {
      g_autoptr (GtkWidget) spare = g_queue_pop_head (&self->kit->spares);

      if (spare == NULL)
        spare = self->kit->maker->make (self->kit->data);
      self->contents = spare;
      gtk_widget_set_parent (self->contents, GTK_WIDGET (self));
    }
  self->kit->maker->fill (self->contents, self->item, self->kit->data);
}

static void
empty (FitLazyRow *self)
{
  if (self->contents != NULL && self->kit->maker->empty != NULL)
    self->kit->maker->empty (self->contents, self->kit->data);
}

static void
give_up_contents (FitLazyRow *self)
{
  if (self->contents == NULL)
    return;
  empty (self);
  g_queue_push_head (&self->kit->spares, g_object_ref (self->contents));
  g_clear_pointer (&self->contents, gtk_widget_unparent);
}

/* Contents that were made after the list chose its width may not fit that. */
static int
widen (FitLazyRow *self, int width)
{
  int least;

  gtk_widget_measure (self->contents, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
  return MAX (width, least);
}

static int
measure_height (FitLazyRow *self, int width)
{
  int height;

  if (width >= 0)
    width = widen (self, width);
  gtk_widget_measure (self->contents, GTK_ORIENTATION_VERTICAL, width, NULL, &height, NULL, NULL);
  self->kit->heights[self->shape] = height;
  return height;
}

static void
fit_lazy_row_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                      int *natural, int *minimum_baseline, int *natural_baseline)
{
  FitLazyRow *self = FIT_LAZY_ROW (widget);

  /* The first of a shape stands for the rest. */
  if (self->item != NULL && self->contents == NULL && orientation == GTK_ORIENTATION_VERTICAL &&
      self->kit->heights[self->shape] == 0)
    fill (self);
  if (orientation == GTK_ORIENTATION_VERTICAL)
    {
      self->claimed_height = self->contents != NULL ? measure_height (self, for_size)
                                                    : self->kit->heights[self->shape];
      *minimum = *natural = self->claimed_height;
    }
  else if (self->contents != NULL)
    gtk_widget_measure (self->contents, orientation, -1, minimum, natural, NULL, NULL);
}

static gboolean
resize (gpointer user_data)
{
  FIT_LAZY_ROW (user_data)->resize_source = 0;
  gtk_widget_queue_resize (user_data);
  return G_SOURCE_REMOVE;
}

/* The list allocates only the rows that are in view. */
static void
fit_lazy_row_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  FitLazyRow *self = FIT_LAZY_ROW (widget);
  int needed;

  if (self->item == NULL)
    return;
  if (self->contents == NULL)
    {
      fill (self);
      self->kit->has_filled_late = TRUE;
    }
  needed = measure_height (self, width);
  gtk_widget_allocate (self->contents, widen (self, width), MAX (height, needed), -1, NULL);
  /* GTK drops a request that is made during an allocation. */
  if (needed != self->claimed_height && self->resize_source == 0)
    self->resize_source = g_idle_add_full (G_PRIORITY_HIGH_IDLE, resize, self, NULL);
  self->claimed_height = needed;
}

static GtkSizeRequestMode
fit_lazy_row_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
fit_lazy_row_dispose (GObject *object)
{
  g_clear_handle_id (&FIT_LAZY_ROW (object)->resize_source, g_source_remove);
  give_up_contents (FIT_LAZY_ROW (object));
  g_clear_pointer (&FIT_LAZY_ROW (object)->kit, kit_release);
  G_OBJECT_CLASS (fit_lazy_row_parent_class)->dispose (object);
}

static void
fit_lazy_row_class_init (FitLazyRowClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = fit_lazy_row_dispose;
  GTK_WIDGET_CLASS (klass)->get_request_mode = fit_lazy_row_get_request_mode;
  GTK_WIDGET_CLASS (klass)->measure = fit_lazy_row_measure;
  GTK_WIDGET_CLASS (klass)->size_allocate = fit_lazy_row_size_allocate;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
fit_lazy_row_init (FitLazyRow *self)
{
}

static void
refresh (FitLazyRow *self)
{
  Kit *kit = self->kit;
  guint old_shape = self->shape;

  if (self->item == NULL)
    return;
  if (kit->maker->announce != NULL)
    self->shape = kit->maker->announce (self->item, kit->data);
  if (self->contents != NULL && gtk_widget_get_mapped (GTK_WIDGET (self)))
    fill (self);
  else if (self->contents != NULL || self->shape != old_shape)
    {
      give_up_contents (self);
      gtk_widget_queue_resize (GTK_WIDGET (self));
    }
}

static void
on_setup (Kit *kit, GtkListItem *item)
{
  FitLazyRow *self = g_object_new (FIT_TYPE_LAZY_ROW, NULL);

  self->kit = g_rc_box_acquire (kit);
  gtk_list_item_set_child (item, GTK_WIDGET (self));
}

static void
on_bind (Kit *kit, GtkListItem *item)
{
  FitLazyRow *self = FIT_LAZY_ROW (gtk_list_item_get_child (item));

  self->item = item;
  refresh (self);
  if (self->contents == NULL)
    gtk_widget_queue_resize (GTK_WIDGET (self));
}

/* The contents stay, since a row is soon bound again, and ones that come back are styled anew. */
static void
on_unbind (Kit *kit, GtkListItem *item)
{
  FitLazyRow *self = FIT_LAZY_ROW (gtk_list_item_get_child (item));

  empty (self);
  self->item = NULL;
}

/* Filling a row marks all its ancestors as needing an allocation. GTK forgets that for those that
 * it is allocating just then, and would never reach the others below them. */
static void
repeat_layout (GdkFrameClock *clock, GtkListView *list)
{
  GtkListItemFactory *factory = gtk_list_view_get_factory (list);
  Kit *kit = factory != NULL ? g_object_get_data (G_OBJECT (factory), "kit") : NULL;

  if (kit == NULL || !kit->has_filled_late)
    return;
  kit->has_filled_late = FALSE;
  if (kit->repeated_frame == gdk_frame_clock_get_frame_counter (clock))
    return;
  kit->repeated_frame = gdk_frame_clock_get_frame_counter (clock);
  for (GtkWidget *widget = GTK_WIDGET (list); widget != NULL;
       widget = gtk_widget_get_parent (widget))
    gtk_widget_queue_allocate (widget);
}

static void
follow_layout (GtkWidget *list)
{
  g_signal_connect_object (gtk_widget_get_frame_clock (list), "layout", G_CALLBACK (repeat_layout),
                           list, G_CONNECT_AFTER);
}

void
fit_lazy_rows_set_up (GtkListView *list, const FitRowMaker *maker, gpointer data,
                      GDestroyNotify free_data)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  Kit *kit = g_rc_box_new0 (Kit);

  *kit = (Kit){ maker, data, free_data };
  g_object_set_data_full (G_OBJECT (factory), "kit", kit, kit_release);
  g_signal_connect_swapped (factory, "setup", G_CALLBACK (on_setup), kit);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (on_bind), kit);
  g_signal_connect_swapped (factory, "unbind", G_CALLBACK (on_unbind), kit);
  gtk_list_view_set_factory (list, factory);
  g_signal_connect (list, "realize", G_CALLBACK (follow_layout), NULL);
  if (gtk_widget_get_realized (GTK_WIDGET (list)))
    follow_layout (GTK_WIDGET (list));
}

void
fit_lazy_rows_refresh (GtkListView *list)
{
  for (GtkWidget *line = gtk_widget_get_first_child (GTK_WIDGET (list)); line != NULL;
       line = gtk_widget_get_next_sibling (line))
    if (FIT_IS_LAZY_ROW (gtk_widget_get_first_child (line)))
      refresh (FIT_LAZY_ROW (gtk_widget_get_first_child (line)));
}

guint
fit_lazy_rows_get_position (GtkWidget *line)
{
  GtkWidget *row = gtk_widget_get_first_child (line);

  return FIT_IS_LAZY_ROW (row) && FIT_LAZY_ROW (row)->item != NULL
             ? gtk_list_item_get_position (FIT_LAZY_ROW (row)->item)
             : GTK_INVALID_LIST_POSITION;
}

gboolean
fit_lazy_rows_focus (GtkListView *list)
{
  GtkWidget *first = NULL;

  for (GtkWidget *line = gtk_widget_get_first_child (GTK_WIDGET (list)); line != NULL;
       line = gtk_widget_get_next_sibling (line))
    {
      graphene_rect_t bounds;

      if (gtk_widget_get_state_flags (line) & GTK_STATE_FLAG_SELECTED)
        return gtk_widget_grab_focus (line);
      if (first == NULL && gtk_widget_compute_bounds (line, GTK_WIDGET (list), &bounds) &&
          bounds.origin.y >= 0)
        first = line;
    }
  return first != NULL && gtk_widget_grab_focus (first);
}
