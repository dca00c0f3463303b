/* The pictogram of a kind, for a terminal without a shape. From data/kind-icons.tsv. */

#pragma once

#include <cairo.h>

#include "model/document/fit-terminal.h"

G_BEGIN_DECLS

typedef struct FitKindIcon FitKindIcon;

/* Never NULL, and it lasts for good. */
const FitKindIcon *fit_kind_icon_of (const FitTerminal *terminal);
/* In the current colour, in a square of @size at @x, @y. */
void fit_kind_icon_draw (const FitKindIcon *self, cairo_t *cr, double x, double y, double size);

G_END_DECLS
