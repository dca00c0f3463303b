/* Reads a model's IfcPropertySetTemplate records as definitions. Private to definitions/. */

#pragma once

#include "model/definitions/fit-batch.h"
#include "model/fit-model.h"

G_BEGIN_DECLS

void fit_templates_read (FitBatch *batch, FitModel *model);

G_END_DECLS
