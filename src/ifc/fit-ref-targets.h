/* Finds the record of a classification or a document in the model, or adds one. None is ever
 * changed, as other objects may have it too. */

#pragma once

#include "ifc/fit-ref-reader.h"

G_BEGIN_DECLS

/* What @text means in this model, as someone typed it: in the model's spelling of its system, and
 * with the name that the model has for it unless it gives one. Those of @preferred, which are
 * FitExternalRef, come before the rest of the model. NULL for a blank text. */
FitExternalRef *fit_ref_targets_understand (FitRecords *records, FitRefSort sort, const char *text,
                                            const GPtrArray *preferred);
/* A record that stands for just @ref, or FIT_STEP_NO_ID. */
guint64 fit_ref_targets_find (FitRecords *records, const FitExternalRef *ref);
/* Adds one if there is none. One that the version cannot hold leaves an error in @records. */
guint64 fit_ref_targets_obtain (FitRecords *records, const FitExternalRef *ref);

G_END_DECLS
