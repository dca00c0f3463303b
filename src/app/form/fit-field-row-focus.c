/* Where in a row the keyboard goes. */

#include "app/form/fit-field-row-private.h"

/* It stops only in the control. The other buttons are in the popover. */
gboolean
fit_field_row_move_focus (GtkWidget *widget, GtkDirectionType direction)
{
  FitFieldRow *self = FIT_FIELD_ROW (widget);
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (widget));
  gboolean is_inside = focus != NULL && gtk_widget_is_ancestor (focus, widget);
  gboolean goes_back = direction == GTK_DIR_TAB_BACKWARD || direction == GTK_DIR_UP;
  gboolean is_tab = direction == GTK_DIR_TAB_BACKWARD || direction == GTK_DIR_TAB_FORWARD;
  GtkWidget *stop;

  if (is_inside && gtk_widget_get_native (focus) != gtk_widget_get_native (widget))
    return gtk_widget_child_focus (gtk_widget_get_focus_child (widget), direction);
  if (is_inside && !is_tab)
    return self->control != NULL && gtk_widget_is_ancestor (focus, GTK_WIDGET (self->control)) &&
           gtk_widget_child_focus (GTK_WIDGET (self->control), direction);
  stop = fit_field_row_find_stop (self, is_inside ? focus : NULL, goes_back);
  return stop != NULL && gtk_widget_grab_focus (stop);
}

void
fit_field_row_focus (FitFieldRow *self)
{
  if (self->control != NULL)
    fit_control_focus (self->control);
}

GtkWidget *
fit_field_row_find_stop (FitFieldRow *self, GtkWidget *from, gboolean goes_back)
{
  g_autoptr (GPtrArray) stops = g_ptr_array_new ();
  guint next = 0;

  if (self->control != NULL)
    fit_control_list_stops (self->control, stops);
  /* A heading, or a value that is empty and cannot be edited. */
  if (stops->len == 0)
    g_ptr_array_add (stops, self->menu_button);
  /* From a side button, it goes on as from the stop that it stands beside. */
  for (gboolean is_found = from == NULL; !is_found; from = gtk_widget_get_parent (from))
    {
      for (guint i = 0; i < stops->len; i++)
        {
          GtkWidget *stop = stops->pdata[goes_back ? stops->len - 1 - i : i];

          if (stop == from || gtk_widget_is_ancestor (stop, from))
            next = i + 1;
        }
      is_found = next > 0 || from == GTK_WIDGET (self);
    }
  return next < stops->len ? stops->pdata[goes_back ? stops->len - 1 - next : next] : NULL;
}

void
fit_field_row_show_help (FitFieldRow *self)
{
  gtk_menu_button_popup (self->menu_button);
}
