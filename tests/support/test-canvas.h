/* An image to draw on, and its pixels. */

#pragma once

#include "geometry/drawing/fit-pen.h"
#include "ifc/fit-vector.h"

#define OPAQUE(colour) (0xff000000 | (colour))

static inline cairo_t *
make_canvas (int width, int height)
{
  g_autoptr (cairo_surface_t) surface =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);

  return cairo_create (surface);
}

/* 0xAARRGGBB */
static inline guint32
get_pixel (cairo_surface_t *surface, int x, int y)
{
  cairo_surface_flush (surface);
  return ((guint32 *) (cairo_image_surface_get_data (surface) +
                       (gsize) y * cairo_image_surface_get_stride (surface)))[x];
}

static inline guint
count_pixels (cairo_surface_t *surface, guint32 colour)
{
  guint count = 0;

  for (int y = 0; y < cairo_image_surface_get_height (surface); y++)
    for (int x = 0; x < cairo_image_surface_get_width (surface); x++)
      count += get_pixel (surface, x, y) == colour;
  return count;
}

/* The box around the pixels that are not @ground. */
static inline FitBounds
find_ink (cairo_surface_t *surface, guint32 ground, FitBounds within)
{
  FitBounds ink = FIT_NO_BOUNDS;

  for (int y = (int) within.low.y; y < within.high.y; y++)
    for (int x = (int) within.low.x; x < within.high.x; x++)
      if (get_pixel (surface, x, y) != ground)
        fit_bounds_include (&ink, (FitVector){ x + 0.5, y + 0.5 });
  return ink;
}
