/* Lays children out in rows of equal columns, as many as have room. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define FIT_TYPE_TILE_LAYOUT (fit_tile_layout_get_type ())
G_DECLARE_FINAL_TYPE (FitTileLayout, fit_tile_layout, FIT, TILE_LAYOUT, GtkLayoutManager)

/* A column is at least @width wide, unless it is the only one. Where it @fills, there are no more
 * columns than children. */
void fit_tile_layout_apply (GtkWidget *widget, int width, int spacing, gboolean fills);

G_END_DECLS
