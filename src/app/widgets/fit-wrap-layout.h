/* Lays out children like words: each at its own width, on as many lines as it takes. A flow box
 * would line them up in columns. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define FIT_TYPE_WRAP_LAYOUT (fit_wrap_layout_get_type ())
G_DECLARE_FINAL_TYPE (FitWrapLayout, fit_wrap_layout, FIT, WRAP_LAYOUT, GtkLayoutManager)

G_END_DECLS
