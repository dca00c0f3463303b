/* Connects an object's own function to another's signal. */

#pragma once

#include <glib-object.h>

G_BEGIN_DECLS

/* For as long as both live, @callback gets @follower first, and @source last. */
static inline void
fit_signal_follow (gpointer follower, gpointer source, const char *signal, GCallback callback)
{
  g_signal_connect_object (source, signal, callback, follower, G_CONNECT_SWAPPED);
}

G_END_DECLS
