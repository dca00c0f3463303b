/* Gives an object its classifications or documents. A relationship that others share only loses or
 * gains the object. */

#pragma once

#include "ifc/fit-ref-reader.h"

G_BEGIN_DECLS

/* The ids of the records that @object has of @sort. */
GArray *fit_ref_writer_list_targets (FitRecords *records, FitRefSort sort, guint64 object);
/* Makes @wanted, which are FitExternalRef, the object's own. What it has of them stays as it is.
 * For the rest it takes the records in @preferred, which may be NULL, before others that read
 * alike. A refusal is left in @records. */
void fit_ref_writer_set (FitRecords *records, FitRefSort sort, guint64 object,
                         const GPtrArray *wanted, const GArray *preferred);

G_END_DECLS
