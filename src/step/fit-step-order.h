/* Puts an index's entries in the order of their ids. Most files have them in order, or all but a
 * few: Revit writes some records long before their turn. Such strays are set aside as they come,
 * and merged in at the end. Private to step/. */

#pragma once

#include "step/fit-step-index.h"

G_BEGIN_DECLS

typedef struct
{
  FitStepIndex *index;
  GArray *strays; /* FitStepEntry; NULL once there have been too many */
  gsize n_in_a_row;
  gsize n_entries_then; /* when the last was set aside as it came; or 0 */
} FitStepOrder;

FitStepOrder fit_step_order_begin (FitStepIndex *index);
void fit_step_order_clear (FitStepOrder *self);
/* The index needs room for @entry and for the strays. An entry whose id is not below the last
 * one's may just as well be appended to it. */
void fit_step_order_add (FitStepOrder *self, FitStepEntry entry);
gsize fit_step_order_count_strays (const FitStepOrder *self);
/* Whether all have come in order so far. */
gboolean fit_step_order_is_unbroken (const FitStepOrder *self);
/* Leaves the index sorted as fit_step_order_sort() would. */
void fit_step_order_finish (FitStepOrder *self);

/* Those with the same id end up in any order. */
void fit_step_order_sort_by_id (FitStepEntry *entries, gsize n_entries);
/* By id, and then by offset. */
void fit_step_order_sort (FitStepEntry *entries, gsize n_entries);

G_END_DECLS
