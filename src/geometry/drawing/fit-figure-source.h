/* All that it takes to picture a terminal in another thread. It holds nothing of the document. */

#pragma once

#include "geometry/drawing/fit-figure.h"
#include "geometry/drawing/fit-kind-icon.h"
#include "geometry/shapes/fit-shape-reader.h"

G_BEGIN_DECLS

typedef struct
{
  FitShapeSources sources;
  const FitFamily *family; /* may be NULL */
  const FitKindIcon *icon;
} FitFigureSource;

FitFigureSource fit_figure_source_of (const FitTerminal *terminal);
/* Whether the two would give the same figure. */
gboolean fit_figure_source_has_same_shape (const FitFigureSource *self,
                                           const FitFigureSource *other);
/* NULL if it has no shape. */
FitFigure *fit_figure_source_read (const FitFigureSource *self, FitShapeReader *reader);

G_END_DECLS
