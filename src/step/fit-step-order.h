/* Puts an index's entries in the order of their ids. Most files have them in order, or all but a
 * few: Revit writes some records long before their turn. Only such strays are sorted, and then
 * merged in. Private to step/. */

#pragma once

#include "step/fit-step-index.h"

G_BEGIN_DECLS

/* Those with the same id end up in any order. */
void fit_step_order_sort_by_id (FitStepEntry *entries, gsize n_entries);
/* By id, and then by offset. They must come in the order of their offsets. */
void fit_step_order_sort (FitStepEntry *entries, gsize n_entries);

G_END_DECLS
