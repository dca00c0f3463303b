/* Which of a file's records, as it was read, refer to a given one. */

#pragma once

#include "step/fit-step-store.h"

G_BEGIN_DECLS

typedef struct FitStepLinks FitStepLinks;

/* Reads the records that fit_step_index_select() gives for @passes. @file must outlive it. */
FitStepLinks *fit_step_links_new (const FitStepFile *file, const guint8 *passes);
void fit_step_links_free (FitStepLinks *self);
/* As guint64 ids, ascending. */
GArray *fit_step_links_find_referrers (const FitStepLinks *self, guint64 id);

G_END_DECLS
