/* Which of the overlay's records refer to a given one. Private to the store. */

#pragma once

#include "step/fit-step-syntax.h"

G_BEGIN_DECLS

typedef struct FitStepReferrers FitStepReferrers;

FitStepReferrers *fit_step_referrers_new (void);
void fit_step_referrers_free (FitStepReferrers *self);
/* The record @id changes from one text to another. Either may be NULL. */
void fit_step_referrers_update (FitStepReferrers *self, guint64 id, GRefString *before,
                                GRefString *after);
/* As guint64 ids in no order, or NULL. */
const GArray *fit_step_referrers_get (const FitStepReferrers *self, guint64 target);

G_END_DECLS
