/* Lays out a text and what trails it, such as a button: at the end of the line where that leaves
 * the text enough room, and otherwise underneath. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define FIT_TYPE_TRAIL_LAYOUT (fit_trail_layout_get_type ())
G_DECLARE_FINAL_TYPE (FitTrailLayout, fit_trail_layout, FIT, TRAIL_LAYOUT, GtkLayoutManager)

/* @widget has two children, of which the first wants @text_width. */
void fit_trail_layout_apply (GtkWidget *widget, int text_width);

G_END_DECLS
