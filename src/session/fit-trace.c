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

gboolean
fit_trace_is_on (void)
{
  return trace != NULL;
}
