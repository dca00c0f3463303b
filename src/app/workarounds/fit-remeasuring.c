#include "app/workarounds/fit-remeasuring.h"

#include "app/workarounds/fit-toolkit-bugs.h"

static gboolean
is_stale (GtkWidget *widget)
{
  GtkLayoutManager *layout = gtk_widget_get_layout_manager (widget);

  return layout != NULL && gtk_widget_get_request_mode (widget) == GTK_SIZE_REQUEST_CONSTANT_SIZE &&
         gtk_layout_manager_get_request_mode (layout) != GTK_SIZE_REQUEST_CONSTANT_SIZE;
}

static void
remeasure_within (GtkWidget *widget)
{
  if (!gtk_widget_get_mapped (widget))
    return;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    remeasure_within (child);
  if (is_stale (widget))
    gtk_widget_queue_resize (widget);
}

/* A resize that is asked for during the layout is done in the same frame. */
static void
on_realized (GtkWidget *window)
{
  g_signal_connect_object (gtk_widget_get_frame_clock (window), "layout",
                           G_CALLBACK (remeasure_within), window,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

static void
on_windows_changed (GListModel *windows, guint position, guint n_removed, guint n_added)
{
  for (guint i = position; i < position + n_added; i++)
    {
      g_autoptr (GtkWindow) window = g_list_model_get_item (windows, i);

      g_signal_connect_after (window, "realize", G_CALLBACK (on_realized), NULL);
    }
}

void
fit_remeasuring_start (void)
{
  if (fit_toolkit_bug_is_present (FIT_BUG_STALE_REQUEST_MODE))
    g_signal_connect (gtk_window_get_toplevels (), "items-changed", G_CALLBACK (on_windows_changed),
                      NULL);
}
