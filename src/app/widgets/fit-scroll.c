#include "app/widgets/fit-scroll.h"

#define DESTINATION_KEY "fit-scroll-destination"

typedef struct
{
  GtkWidget *widget; /* NULL to go to the position */
  double position;
  gint64 first_frame; /* That in which the scroller was on show; 0 until then */
} Destination;

static void
destination_free (gpointer data)
{
  Destination *destination = data;

  g_clear_object (&destination->widget);
  g_free (destination);
}

void
fit_scroll_cancel (GtkScrolledWindow *scroller)
{
  g_object_set_data (G_OBJECT (scroller), DESTINATION_KEY, NULL);
}

static void await_layout (GtkWidget *scroller);

static gboolean
on_tick (GtkWidget *scroller, GdkFrameClock *clock, gpointer user_data)
{
  Destination *destination = g_object_get_data (G_OBJECT (scroller), DESTINATION_KEY);
  GtkAdjustment *adjustment = gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scroller));
  double page = gtk_adjustment_get_page_size (adjustment);
  gint64 frame = gdk_frame_clock_get_frame_counter (clock);
  graphene_rect_t bounds;
  double position;

  if (destination == NULL)
    return G_SOURCE_REMOVE;
  if (!gtk_widget_get_mapped (scroller))
    {
      destination->first_frame = 0;
      await_layout (scroller);
      return G_SOURCE_REMOVE;
    }
  /* A tick comes before its own frame's layout. */
  if (destination->first_frame == 0)
    destination->first_frame = frame;
  if (destination->first_frame == frame)
    return G_SOURCE_CONTINUE;

  position =
      destination->widget != NULL ? gtk_adjustment_get_value (adjustment) : destination->position;
  if (destination->widget != NULL &&
      gtk_widget_compute_bounds (destination->widget, scroller, &bounds) &&
      (bounds.origin.y < 0 || bounds.origin.y + bounds.size.height > page))
    position += bounds.origin.y - page / 3;
  fit_scroll_cancel (GTK_SCROLLED_WINDOW (scroller));
  if (position != gtk_adjustment_get_value (adjustment))
    gtk_adjustment_set_value (adjustment, position);
  return G_SOURCE_REMOVE;
}

static void
await_layout (GtkWidget *scroller)
{
  g_signal_handlers_disconnect_by_func (scroller, await_layout, NULL);
  if (gtk_widget_get_mapped (scroller))
    gtk_widget_add_tick_callback (scroller, on_tick, NULL, NULL);
  else
    g_signal_connect_after (scroller, "map", G_CALLBACK (await_layout), NULL);
}

static void
head_for (GtkScrolledWindow *scroller, GtkWidget *widget, double position)
{
  Destination *destination = g_new0 (Destination, 1);

  g_set_object (&destination->widget, widget);
  destination->position = position;
  g_object_set_data_full (G_OBJECT (scroller), DESTINATION_KEY, destination, destination_free);
  await_layout (GTK_WIDGET (scroller));
}

void
fit_scroll_into_view (GtkWidget *widget)
{
  GtkWidget *scroller = gtk_widget_get_ancestor (widget, GTK_TYPE_SCROLLED_WINDOW);

  if (scroller != NULL)
    head_for (GTK_SCROLLED_WINDOW (scroller), widget, 0);
}

void
fit_scroll_to_position (GtkScrolledWindow *scroller, double position)
{
  head_for (scroller, NULL, position);
}

void
fit_scroll_to_top (GtkScrolledWindow *scroller)
{
  fit_scroll_cancel (scroller);
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (scroller), 0);
}

void
fit_scroll_attach_popover (GtkMenuButton *button, GtkWidget *popover)
{
  GtkWidget *scroller = gtk_widget_get_ancestor (GTK_WIDGET (button), GTK_TYPE_SCROLLED_WINDOW);
  GdkRectangle target = { 0, 0, gtk_widget_get_width (GTK_WIDGET (button)),
                          gtk_widget_get_height (GTK_WIDGET (button)) };
  graphene_rect_t view;

  gtk_menu_button_set_popover (button, popover);
  if (scroller == NULL || !gtk_widget_compute_bounds (scroller, GTK_WIDGET (button), &view))
    return;
  target.y =
      CLAMP (0, (int) view.origin.y, (int) (view.origin.y + view.size.height) - target.height);
  if (target.y != 0)
    gtk_popover_set_pointing_to (GTK_POPOVER (popover), &target);
}
