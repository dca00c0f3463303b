/* The rows and columns of the Table view. Whatever has to read every terminal is done a slice at a
 * time, by fit_grid_work(). An edit never moves a row or takes it away: only new options and
 * fit_grid_refresh() do.
 *
 * Signal: changed (), when rows, columns or values may differ, or there is work to do. */

#pragma once

#include "model/grid/fit-grid-order.h"
#include "model/search/fit-search.h"

G_BEGIN_DECLS

#define FIT_TYPE_GRID (fit_grid_get_type ())
G_DECLARE_FINAL_TYPE (FitGrid, fit_grid, FIT, GRID, GObject)

typedef struct
{
  int row;
  int column;
  int n_rows;
  int n_columns;
} FitGridBlock;

/* It is empty until it has been given options and has worked. */
FitGrid *fit_grid_new (FitDocument *document, FitSearch *search, FitUnitSystem units);
FitDocument *fit_grid_get_document (FitGrid *self);
const FitNotation *fit_grid_get_notation (FitGrid *self);

const FitGridOptions *fit_grid_get_options (FitGrid *self);
/* Copies @options, whose strings may be the grid's own. */
void fit_grid_set_options (FitGrid *self, const FitGridOptions *options);
/* Whether there have been edits since the rows were last filtered and sorted. */
gboolean fit_grid_is_stale (FitGrid *self);
void fit_grid_refresh (FitGrid *self);

gboolean fit_grid_has_work (FitGrid *self);
/* Works for about that long, and on at least one terminal. */
void fit_grid_work (FitGrid *self, gint64 microseconds);
/* Whether the rows are about to be replaced. @fraction, unless NULL, says how far that has come. */
gboolean fit_grid_is_ordering (FitGrid *self, double *fraction);

/* Of FitTerminal and of FitGridColumn. These, and cells, last until the next "changed". */
const GPtrArray *fit_grid_get_rows (FitGrid *self);
const GPtrArray *fit_grid_get_columns (FitGrid *self);
/* -1 if there is none. */
int fit_grid_find_row (FitGrid *self, const FitTerminal *terminal);
int fit_grid_find_column (FitGrid *self, const char *key);
/* Reading a cell of another row may end this one's life. */
FitGridCell fit_grid_get_cell (FitGrid *self, int row, int column);

G_END_DECLS
