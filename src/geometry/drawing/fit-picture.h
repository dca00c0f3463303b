/* A terminal, a plan or a chart at a fixed size, for a page or a file. It holds nothing of the
 * document, and keeps the language in which it was made. Lengths are in points. */

#pragma once

#include "geometry/drawing/fit-chart.h"
#include "geometry/drawing/fit-figure-source.h"
#include "geometry/drawing/fit-plan-drawing.h"

G_BEGIN_DECLS

typedef struct FitPicture FitPicture;

struct FitPicture
{
  double width, height;
  const FitLanguage *language;
  GBytes *png; /* if it is nothing but these pixels; otherwise NULL */
  void (*draw) (const FitPicture *self, cairo_t *cr);
  gpointer data;
  GDestroyNotify free_data;
};

typedef enum
{
  FIT_PICTURE_PNG,
  FIT_PICTURE_SVG,
} FitPictureFormat;

/* Of @figure, with @detail pixels to a point, or of @icon if that is NULL. */
FitPicture *fit_picture_of_terminal (const FitFigure *figure, const FitKindIcon *icon, double width,
                                     double height, double detail);
/* Takes @legend, which goes beneath the plan. It is as high as it needs to be, up to @most_height.
 * @second may be NULL. */
FitPicture *fit_picture_of_plan (FitPlan *plan, FitLegend *legend, FitUnitSystem units,
                                 const FitLanguage *second, double width, double most_height,
                                 double text_size);
/* Takes @chart. */
FitPicture *fit_picture_of_chart (FitChart *chart, double width, double height);
/* Takes @inner, and gives it a margin, a title and a line of small print, which may be NULL. */
FitPicture *fit_picture_with_title (FitPicture *inner, const char *title, const char *caption);

/* Takes the data of @contents. */
FitPicture *fit_picture_new (FitPicture contents);
void fit_picture_free (FitPicture *self);
/* With its top left corner at 0, 0. */
void fit_picture_draw (const FitPicture *self, cairo_t *cr);
/* On white. A PNG has @detail pixels to a point. NULL if Cairo fails. */
GBytes *fit_picture_encode (const FitPicture *self, FitPictureFormat format, double detail);
GBytes *fit_picture_encode_surface (cairo_surface_t *surface);
/* Finds the @format by the name, and refuses to replace any of the @inputs, which may be NULL. */
gboolean fit_picture_check_destination (const char *path, const char *const *inputs, gsize n_inputs,
                                        FitPictureFormat *format, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitPicture, fit_picture_free)

G_END_DECLS
