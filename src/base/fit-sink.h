/* Where a writer sends its bytes. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef struct
{
  gboolean (*write) (gpointer target, const void *data, gsize length, GError **error);
  gpointer target;
} FitSink;

/* Something that can write itself to a sink. */
typedef gboolean (*FitProducer) (gpointer source, const FitSink *sink, GError **error);

static inline gboolean
fit_sink_write (const FitSink *self, const void *data, gsize length, GError **error)
{
  return length == 0 || self->write (self->target, data, length, error);
}

G_END_DECLS
