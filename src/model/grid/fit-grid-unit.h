/* Gives a unit to the plain numbers that a file has where the standard wants a measure. */

#pragma once

#include "model/query/fit-grid-cell.h"

G_BEGIN_DECLS

/* Whether @cell shows one such number. */
gboolean fit_grid_unit_is_lacking (const FitGridCell *cell);
/* "0.25 m³/s → 900 m³/h" for a @field that lacks a unit; NULL if it cannot take that value. */
char *fit_grid_unit_preview (const FitField *field, const char *unit, const FitNotation *notation,
                             GError **error);
/* To the cells in @column of the terminals with @keys, as one step, wholly or not at all. A number
 * that comes from a type gets its unit there. */
gboolean fit_grid_unit_give (FitDocument *document, const GPtrArray *keys,
                             const FitGridColumn *column, const char *unit, guint *n_changed,
                             GCancellable *cancellable, GError **error);

G_END_DECLS
