/* A shape that is ready to be looked at: shaded, outlined and antialiased, on the processor alone.
 * Cairo has no depth buffer, so the faces are sorted out here pixel by pixel, into an image that it
 * paints. A figure never changes, and any thread may use it. */

#pragma once

#include <cairo.h>

#include "geometry/shapes/fit-front.h"

G_BEGIN_DECLS

typedef struct FitFigure FitFigure;

/* In radians. At 0 and 0 the eye is level, on the side of negative y. */
typedef struct
{
  double turn; /* anticlockwise, seen from above */
  double tilt; /* upwards */
} FitEye;

/* @clues may be NULL. */
FitFigure *fit_figure_new (FitMesh *mesh, const FitFrontClues *clues);
FitFigure *fit_figure_ref (FitFigure *self);
void fit_figure_unref (FitFigure *self);

const FitMesh *fit_figure_get_mesh (const FitFigure *self);
/* A little to the side of its front. Where that is in doubt, it is the side with the most to see.
 */
FitEye fit_figure_get_best_eye (const FitFigure *self);
/* Its x points right, its y up, and its z to the eye. */
FitTransform fit_eye_get_axes (FitEye eye);

/* As large as fits, on a transparent ground. */
cairo_surface_t *fit_figure_render (const FitFigure *self, FitEye eye, int width, int height);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitFigure, fit_figure_unref)

G_END_DECLS
