/* Sets or clears one property of one object, in every set of its own that has it or should have it,
 * and touches nothing that describes anything else. Private to model/. */

#pragma once

#include "model/document/fit-change-set.h"
#include "model/form/fit-property-writer.h"

G_BEGIN_DECLS

/* Gives the value that the object had, as the file had it, or NULL. Notes its whole property, and
 * the details before and after, in @change. */
FitValue *fit_write_property (FitRecords *records, guint64 object, const FitPropertyEdit *edit,
                              FitChange *change);

G_END_DECLS
