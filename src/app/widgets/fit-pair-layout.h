/* Lays out a label, its control and an optional button at the end: side by side where there is
 * room, and otherwise with the control underneath. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define FIT_TYPE_PAIR_LAYOUT (fit_pair_layout_get_type ())
G_DECLARE_FINAL_TYPE (FitPairLayout, fit_pair_layout, FIT, PAIR_LAYOUT, GtkLayoutManager)

G_END_DECLS
