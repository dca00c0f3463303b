/* Follows the chain of placements that puts an element in the model. */

#pragma once

#include "ifc/fit-records.h"
#include "ifc/fit-vector.h"

G_BEGIN_DECLS

/* With its origin in metres. FALSE if @element has no placement, or one that cannot be read. */
gboolean fit_placement_read (FitRecords *records, guint64 element, FitTransform *placement);

G_END_DECLS
