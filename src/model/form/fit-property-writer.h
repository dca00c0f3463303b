/* Writes a value into one property record, in the file's units and version. */

#pragma once

#include "model/form/fit-field-sort.h"

G_BEGIN_DECLS

guint64 fit_property_writer_add (FitRecords *records, const FitFieldEdit *edit);
/* @id is a property that describes nothing else. What is not edited survives. */
void fit_property_writer_update (FitRecords *records, guint64 id, const FitFieldEdit *edit);

G_END_DECLS
