/* A drop-down of strings whose labels can shrink. With the stock ones, a long name would widen the
 * window. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

void fit_drop_down_limit_width (GtkDropDown *self, int max_characters);

G_END_DECLS
