/* The small pictures of a document's terminals. Each is drawn in a thread, when it is first asked
 * for.
 *
 * Signal: ready (), when some have come in. */

#pragma once

#include "geometry/drawing/fit-figure-source.h"
#include "geometry/drawing/fit-pen.h"

G_BEGIN_DECLS

#define FIT_TYPE_THUMBNAILS (fit_thumbnails_get_type ())
G_DECLARE_FINAL_TYPE (FitThumbnails, fit_thumbnails, FIT, THUMBNAILS, GObject)

FitThumbnails *fit_thumbnails_new (FitDocument *document);
/* FALSE if it is not ready yet. Otherwise @surface gets a square of @size pixels, which lasts until
 * the main loop runs again, or NULL if there is no shape. */
gboolean fit_thumbnails_get (FitThumbnails *self, const FitFigureSource *source, int size,
                             cairo_surface_t **surface);

G_END_DECLS
