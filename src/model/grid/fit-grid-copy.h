/* A block of a table's cells as tab-separated text, for a spreadsheet. What that would take for a
 * formula gets an apostrophe in front, which pasting takes off again. */

#pragma once

#include "model/grid/fit-grid.h"

G_BEGIN_DECLS

/* The keys of the block's terminals, and its FitGridColumn. Unref them. */
GPtrArray *fit_grid_block_copy_keys (FitGrid *grid, const FitGridBlock *block);
GPtrArray *fit_grid_block_copy_columns (FitGrid *grid, const FitGridBlock *block);

typedef struct FitGridCopy FitGridCopy;

/* Notes the block's terminals and columns, so that the grid may change afterwards. */
FitGridCopy *fit_grid_copy_new (FitGrid *grid, const FitGridBlock *block);
void fit_grid_copy_free (FitGridCopy *self);
/* From the grid's document, or in any thread from a clone of it. Fails only if it is cancelled. */
gboolean fit_grid_copy_read (FitGridCopy *self, FitDocument *document, GCancellable *cancellable,
                             GError **error);
const char *fit_grid_copy_get_text (const FitGridCopy *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitGridCopy, fit_grid_copy_free)

G_END_DECLS
