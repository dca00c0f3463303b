/* Typing into, clearing and pasting a block of a table's cells. Each edit is one step to
 * undo, happens wholly or not at all, and leaves alone the cells that already show their value. */

#pragma once

#include "model/grid/fit-grid.h"

G_BEGIN_DECLS

/* An empty @text clears the cell. The message names the field. */
gboolean fit_grid_type (FitGrid *grid, int row, int column, const char *text, GError **error);

/* It notes the block's terminals and columns, so that the grid may change afterwards. */
typedef struct FitGridPaste FitGridPaste;

/* Tab-separated @text goes in at the block's first cell, and a single value fills the block.
 * @block becomes the cells that will be covered. */
FitGridPaste *fit_grid_paste_new (FitGrid *grid, FitGridBlock *block, const char *text,
                                  GError **error);
/* @text goes into every cell of the block that can be edited. An empty one clears them. */
FitGridPaste *fit_grid_paste_new_filling (FitGrid *grid, const FitGridBlock *block,
                                          const char *text);
void fit_grid_paste_free (FitGridPaste *self);
/* Once, to the grid's document or in any thread to a clone of it. The message has a line for each
 * refused cell, up to a screenful. */
gboolean fit_grid_paste_apply (FitGridPaste *self, FitDocument *document, GCancellable *cancellable,
                               GError **error);
guint fit_grid_paste_count_changed (const FitGridPaste *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitGridPaste, fit_grid_paste_free)

G_END_DECLS
