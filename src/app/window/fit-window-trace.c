/* What the trace says of a window: its keys and its frames. */

#include "app/window/fit-window-private.h"

#include "session/fit-trace.h"

static gboolean
on_key_pressed (void)
{
  fit_trace_mark ("key");
  return GDK_EVENT_PROPAGATE;
}

static void
on_painted (GdkFrameClock *clock, FitWindow *self)
{
  g_autofree char *event =
      g_strconcat ("frame ", gtk_stack_get_visible_child_name (self->pages), NULL);

  fit_trace_mark (event);
}

static void
on_realize (GtkWidget *window)
{
  g_signal_connect_after (gtk_widget_get_frame_clock (window), "paint", G_CALLBACK (on_painted),
                          window);
}

static void
on_unrealize (GtkWidget *window)
{
  g_signal_handlers_disconnect_by_func (gtk_widget_get_frame_clock (window), on_painted, window);
}

void
fit_window_trace (FitWindow *self)
{
  GtkEventController *keys;

  if (!fit_trace_is_on ())
    return;
  keys = gtk_event_controller_key_new ();
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect (keys, "key-pressed", G_CALLBACK (on_key_pressed), NULL);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
  g_signal_connect (self, "realize", G_CALLBACK (on_realize), NULL);
  g_signal_connect (self, "unrealize", G_CALLBACK (on_unrealize), NULL);
}
