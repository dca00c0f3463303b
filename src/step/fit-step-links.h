/* Which records refer to a given one, among those of chosen keywords. It follows the store's
 * changes. */

#pragma once

#include "step/fit-step-store.h"

G_BEGIN_DECLS

typedef struct FitStepLinks FitStepLinks;

/* Reads all such records of the file now. @store must outlive it. */
FitStepLinks *fit_step_links_new (FitStepStore *store, FitStepKeywordFilter filter,
                                  gpointer user_data);
void fit_step_links_free (FitStepLinks *self);
/* As guint64 ids, ascending. */
GArray *fit_step_links_find_referrers (const FitStepLinks *self, guint64 id);

G_END_DECLS
