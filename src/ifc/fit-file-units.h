/* The units that a file defines, as scales to SI. */

#pragma once

#include "ifc/fit-records.h"
#include "schema/fit-quantity.h"

G_BEGIN_DECLS

/* What the unit record measures, or NULL if that is unknown or @unit is no unit. */
const FitQuantity *fit_file_unit_get_quantity (FitRecords *records, guint64 unit);
/* "EUR" or "year"; NULL for a unit without a name. */
char *fit_file_unit_dup_name (FitRecords *records, guint64 unit);

/* The scale of a property's numbers: by its own @unit if that is not FIT_STEP_NO_ID, else by the
 * project's, else SI. FALSE if that unit is damaged or measures something else, or if the file
 * has several projects that disagree on it. */
gboolean fit_file_units_find_scale (FitRecords *records, const FitQuantity *quantity, guint64 unit,
                                    FitScale *scale);
/* By the first project alone: for a picture, which is better at a wrong size than not at all. */
gboolean fit_file_units_find_first_scale (FitRecords *records, const FitQuantity *quantity,
                                          FitScale *scale);
/* Whether the file's projects differ in their unit of @quantity, or with NULL in any. */
gboolean fit_file_units_disagree (FitRecords *records, const FitQuantity *quantity);
const char *fit_file_units_describe_disagreement (void);

G_END_DECLS
