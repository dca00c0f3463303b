#include "app/widgets/fit-scrolling.h"

typedef struct
{
  GtkWidget *widget; /* NULL to go to the position */
  double position;
  gboolean is_laid_out;
} Destination;

static void
destination_free (gpointer data)
{
  Destination *destination = data;

  g_clear_object (&destination->widget);
  g_free (destination);
}

static gboolean
on_tick (GtkWidget *scroller, GdkFrameClock *clock, gpointer user_data)
{
  Destination *destination = user_data;
  GtkAdjustment *adjustment = gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scroller));
  double page = gtk_adjustment_get_page_size (adjustment);
  graphene_rect_t bounds;

  /* A tick comes before its own frame's layout. */
  if (!destination->is_laid_out)
    {
      destination->is_laid_out = TRUE;
      return G_SOURCE_CONTINUE;
    }
  if (destination->widget == NULL)
    gtk_adjustment_set_value (adjustment, destination->position);
  else if (gtk_widget_compute_bounds (destination->widget, scroller, &bounds) &&
           (bounds.origin.y < 0 || bounds.origin.y + bounds.size.height > page))
    gtk_adjustment_set_value (adjustment,
                              gtk_adjustment_get_value (adjustment) + bounds.origin.y - page / 3);
  return G_SOURCE_REMOVE;
}

void
fit_scroll_to_widget (GtkScrolledWindow *scroller, GtkWidget *widget)
{
  Destination *destination = g_new0 (Destination, 1);

  destination->widget = g_object_ref (widget);
  gtk_widget_add_tick_callback (GTK_WIDGET (scroller), on_tick, destination, destination_free);
}

void
fit_scroll_to_position (GtkScrolledWindow *scroller, double position)
{
  Destination *destination = g_new0 (Destination, 1);

  destination->position = position;
  gtk_widget_add_tick_callback (GTK_WIDGET (scroller), on_tick, destination, destination_free);
}

void
fit_set_popover_in_view (GtkMenuButton *button, GtkWidget *popover)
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
