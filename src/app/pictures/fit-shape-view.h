/* A terminal's picture, which dragging or the arrow keys turn. It is read and drawn in a thread.
 *
 * Signal: changed (), when its state has. */

#pragma once

#include <gtk/gtk.h>

#include "geometry/shapes/fit-shape-size.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_SHAPE_PENDING,
  FIT_SHAPE_SLOW, /* pending for long enough to say so */
  FIT_SHAPE_ABSENT,
  FIT_SHAPE_SHOWN,
} FitShapeState;

#define FIT_TYPE_SHAPE_VIEW (fit_shape_view_get_type ())
G_DECLARE_FINAL_TYPE (FitShapeView, fit_shape_view, FIT, SHAPE_VIEW, GtkWidget)

/* It stays as it was turned while the shape is the same. A NULL @terminal hides it. */
void fit_shape_view_show (FitShapeView *self, FitDocument *document, const FitTerminal *terminal);
FitShapeState fit_shape_view_get_state (FitShapeView *self);
/* Only while a shape is shown. */
FitShapeSize fit_shape_view_get_size (FitShapeView *self);

G_END_DECLS
