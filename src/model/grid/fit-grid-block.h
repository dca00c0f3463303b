/* Typing into, clearing and pasting a block of a table's cells. Each edit is one step to
 * undo, happens wholly or not at all, and leaves alone the cells that already show their value. */

#pragma once

#include "model/grid/fit-grid.h"

G_BEGIN_DECLS

/* An empty @text clears the cell. The message names the field. */
gboolean fit_grid_type (FitGrid *grid, int row, int column, const char *text, GError **error);
/* Tab-separated @text goes in at the block's first cell. A single value goes into every cell of the
 * block that can be edited. The message has a line for each refused cell, up to a screenful.
 * @block becomes the cells that were covered. */
gboolean fit_grid_paste (FitGrid *grid, FitGridBlock *block, const char *text, guint *n_changed,
                         GError **error);
gboolean fit_grid_clear (FitGrid *grid, const FitGridBlock *block, guint *n_changed,
                         GError **error);

G_END_DECLS
