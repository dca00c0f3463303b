/* The bar above the table, which chooses its rows and columns.
 *
 * Signal: chosen (), after the user has changed anything. See fit_table_bar_read(). */

#pragma once

#include <adwaita.h>

#include "model/grid/fit-grid.h"

G_BEGIN_DECLS

#define FIT_TYPE_TABLE_BAR (fit_table_bar_get_type ())
G_DECLARE_FINAL_TYPE (FitTableBar, fit_table_bar, FIT, TABLE_BAR, AdwBin)

/* Shows the grid's options, and the kinds and columns that there are to choose from. */
void fit_table_bar_show (FitTableBar *self, FitGrid *grid);
gboolean fit_table_bar_is_installed (FitTableBar *self);

G_END_DECLS
