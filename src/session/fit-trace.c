#include "session/fit-trace.h"

#include <errno.h>
#include <stdio.h>

#define SHORTEST_BUSY_US 1000

static FILE *trace;
static gint64 woke_at;

void
fit_trace_mark (const char *event)
{
  if (trace == NULL)
    return;
  (void) fprintf (trace, "%" G_GINT64_FORMAT " %" G_GINT64_FORMAT " %s\n", woke_at,
                  g_get_monotonic_time (), event);
  (void) fflush (trace);
}

static int
poll_and_trace (GPollFD *descriptors, guint n_descriptors, int timeout)
{
  int n_ready;

  if (g_get_monotonic_time () - woke_at >= SHORTEST_BUSY_US)
    fit_trace_mark ("busy");
  n_ready = g_poll (descriptors, n_descriptors, timeout);
  woke_at = g_get_monotonic_time ();
  return n_ready;
}

void
fit_trace_start (void)
{
  const char *path = g_getenv ("FITOUT_TRACE");

  if (path == NULL || *path == '\0')
    return;
  trace = fopen (path, "ae");
  if (trace == NULL)
    {
      g_printerr ("FITOUT_TRACE: %s: %s\n", path, g_strerror (errno));
      return;
    }
  woke_at = g_get_monotonic_time ();
  g_main_context_set_poll_func (NULL, poll_and_trace);
}

static gboolean
on_key_pressed (void)
{
  fit_trace_mark ("key");
  return GDK_EVENT_PROPAGATE;
}

static void
on_painted (GdkFrameClock *clock, GtkStack **pages)
{
  g_autofree char *event = g_strconcat ("frame ", gtk_stack_get_visible_child_name (*pages), NULL);

  fit_trace_mark (event);
}

static void
on_realize (GtkWidget *window, GtkStack **pages)
{
  g_signal_connect_after (gtk_widget_get_frame_clock (window), "paint", G_CALLBACK (on_painted),
                          pages);
}

static void
on_unrealize (GtkWidget *window, GtkStack **pages)
{
  g_signal_handlers_disconnect_by_data (gtk_widget_get_frame_clock (window), pages);
}

void
fit_trace_follow (GtkWindow *window, GtkStack **pages)
{
  GtkEventController *keys;

  if (trace == NULL)
    return;
  keys = gtk_event_controller_key_new ();
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect (keys, "key-pressed", G_CALLBACK (on_key_pressed), NULL);
  gtk_widget_add_controller (GTK_WIDGET (window), keys);
  g_signal_connect (window, "realize", G_CALLBACK (on_realize), pages);
  g_signal_connect (window, "unrealize", G_CALLBACK (on_unrealize), pages);
}
