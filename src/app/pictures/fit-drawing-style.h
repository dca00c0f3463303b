/* Lets a widget show what geometry/ draws, in the desktop's colours and size of text. */

#pragma once

#include <adwaita.h>

#include "geometry/drawing/fit-kind-icon.h"
#include "geometry/drawing/fit-pen.h"

G_BEGIN_DECLS

/* A context that covers @widget. */
cairo_t *fit_drawing_style_begin (GtkWidget *widget, GtkSnapshot *snapshot);
/* @cr may be NULL, for measuring. */
FitPen fit_drawing_style_get_pen (GtkWidget *widget, cairo_t *cr);
/* Draws @widget again whenever the pen changes. */
void fit_drawing_style_follow_style (GtkWidget *widget);
/* @surface, whose pixels are the screen's, across all of @widget. */
void fit_drawing_style_show_surface (GtkWidget *widget, GtkSnapshot *snapshot,
                                     cairo_surface_t *surface);
/* In the middle, in the colour of the widget's text. */
void fit_drawing_style_show_icon (GtkWidget *widget, GtkSnapshot *snapshot,
                                  const FitKindIcon *icon);

G_END_DECLS
