/* Puts an element in a room or a storey. Its placement stays as it is, so it does not move. */

#pragma once

#include "ifc/fit-records.h"

G_BEGIN_DECLS

/* Takes @element out of all that contains it, and puts it in @container unless that is
 * FIT_STEP_NO_ID. A relationship that is left empty goes. */
void fit_containment_set (FitRecords *records, guint64 element, guint64 container);

G_END_DECLS
