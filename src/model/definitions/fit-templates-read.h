/* Reads a model's IfcPropertySetTemplate records as definitions. Private to definitions/. */

#pragma once

#include "ifc/fit-records.h"
#include "model/definitions/fit-batch.h"

G_BEGIN_DECLS

void fit_templates_read (FitBatch *batch, FitRecords *records);

G_END_DECLS
