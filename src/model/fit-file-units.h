/* The units that a file defines, as scales to SI. Private to model/ and geometry/. */

#pragma once

#include "model/fit-model.h"
#include "schema/fit-quantity.h"

G_BEGIN_DECLS

/* What the unit record measures, or NULL if that is unknown or @unit is no unit. */
const FitQuantity *fit_file_unit_get_quantity (FitModel *model, guint64 unit);
/* "EUR" or "year"; NULL for a unit without a name. */
char *fit_file_unit_dup_name (FitModel *model, guint64 unit);

/* The scale of a property's numbers: by its own @unit if that is not FIT_STEP_NO_ID, else by the
 * project's, else SI. FALSE if that unit is damaged or measures something else. */
gboolean fit_file_units_find_scale (FitModel *model, const FitQuantity *quantity, guint64 unit,
                                    FitScale *scale);

G_END_DECLS
