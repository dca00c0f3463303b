/* The sums of some columns over some terminals, added a slice at a time: those of a group, or of a
 * selected block. */

#pragma once

#include "model/query/fit-sum.h"

G_BEGIN_DECLS

typedef struct FitGridSums FitGridSums;

/* Keeps a reference to the FitTerminal @rows and the FitGridColumn @columns, which suit a sum. With
 * @joins_columns, those of one unit make one sum. Nothing is added yet. */
FitGridSums *fit_grid_sums_new (GPtrArray *rows, GPtrArray *columns, gboolean joins_columns);
void fit_grid_sums_free (FitGridSums *self);
/* Copies of those of @n_columns FitGridColumn that @is_summed takes, such as fit_sum_suits(). */
GPtrArray *fit_grid_sums_choose_columns (gpointer *columns, guint n_columns,
                                         gboolean (*is_summed) (const FitGridColumn *column));

/* After an edit. The last sums stay until the new ones are complete. */
void fit_grid_sums_restart (FitGridSums *self);
/* On at least one terminal, if any is left. Returns whether all are added. */
gboolean fit_grid_sums_work (FitGridSums *self, FitDocument *document, gint64 deadline);

/* Whether any cell held a number. */
gboolean fit_grid_sums_have_values (const FitGridSums *self);
/* Each in words, after its column's label where that is needed. A sum without any value in @whole,
 * which has the same columns, is left out unless it is of air. It may be "". */
char *fit_grid_sums_describe (const FitGridSums *self, const FitGridSums *whole,
                              const FitNotation *notation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitGridSums, fit_grid_sums_free)

G_END_DECLS
