/* Sets or clears one property of one object, in every set of its own that has it or should have it,
 * and touches nothing that describes anything else. */

#pragma once

#include "model/document/fit-change-set.h"
#include "model/form/fit-property-writer.h"

G_BEGIN_DECLS

/* Notes in @change the value that the terminal had, as the file had it, its whole property, and the
 * details before and after. */
void fit_set_writer_write (FitRecords *records, const FitTerminal *terminal,
                           const FitFieldEdit *edit, FitChange *change);

G_END_DECLS
