/* A log of how promptly the window answers, for the benchmark. It is off unless FITOUT_TRACE names
 * a file to write. Each line is "START END EVENT", in microseconds of the monotonic clock. START is
 * when the main loop last woke.
 *
 *   busy        The main loop goes back to waiting, after a millisecond or more.
 *   frame PAGE  A window has painted that page: welcome, loading, editor…
 *   key         A key has reached a window.
 *   selected, edited, searched, checked, counted, saved, task-done
 *               That has happened, and the next frame shows it.
 */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

void fit_trace_start (void);
void fit_trace_mark (const char *event);
gboolean fit_trace_is_on (void);

G_END_DECLS
