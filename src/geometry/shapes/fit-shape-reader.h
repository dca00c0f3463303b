/* Reads the shapes and places of elements, one at a time and only when asked. Lengths come out in
 * metres. A shape that is broken, circular or beyond the limits is no shape, and never an error.
 *
 * A reader has its own copy of the model. Make it in the document's thread, and then use it in any
 * one thread. */

#pragma once

#include "geometry/shapes/fit-mesh.h"
#include "model/document/fit-document.h"

G_BEGIN_DECLS

typedef struct FitShapeReader FitShapeReader;

#define FIT_MAX_SHAPE_SOURCES 6

/* The records that may have a terminal's shape, the best first. It holds nothing of the document.
 */
typedef struct
{
  guint64 records[FIT_MAX_SHAPE_SOURCES];
  guint n_records;
} FitShapeSources;

/* A type's own shape, or else an occurrence's; an occurrence's own, or else its type's. */
FitShapeSources fit_shape_sources_of (const FitTerminal *terminal);

/* Once @cancellable, which may be NULL, is cancelled, nothing has a shape any more. */
FitShapeReader *fit_shape_reader_new (FitDocument *document, GCancellable *cancellable);
void fit_shape_reader_free (FitShapeReader *self);

/* Of an element or a type, in its own coordinates. These three give NULL if there is none. */
FitMesh *fit_shape_reader_read (FitShapeReader *self, guint64 record);
/* The first that there is, stood upright as the first of them with a placement is installed. @turn,
 * which may be NULL, gets how. */
FitMesh *fit_shape_reader_read_upright (FitShapeReader *self, const FitShapeSources *sources,
                                        FitTransform *turn);
/* The flat outline that some rooms have in place of a body. */
FitMesh *fit_shape_reader_read_footprint (FitShapeReader *self, guint64 record);
/* A box around the shape, which is far cheaper where many elements share one. */
gboolean fit_shape_reader_read_box (FitShapeReader *self, guint64 record, FitBounds *box);
/* From an element's own coordinates to the model's. FALSE if it has no place. */
gboolean fit_shape_reader_read_placement (FitShapeReader *self, guint64 record,
                                          FitTransform *placement);

/* Quarter turns, from an element's own coordinates to those in which z is most nearly up. A product
 * for a wall is often modelled lying on its back. */
FitTransform fit_shape_reader_find_upright (const FitTransform *placement);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitShapeReader, fit_shape_reader_free)

G_END_DECLS
