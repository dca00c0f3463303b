/* A material, organisation, document or room, to name or to pick from those in the file. */

#pragma once

#include "app/form/rows/fit-entry-control.h"

G_BEGIN_DECLS

#define FIT_TYPE_REFERENCE_CONTROL (fit_reference_control_get_type ())
G_DECLARE_FINAL_TYPE (FitReferenceControl, fit_reference_control, FIT, REFERENCE_CONTROL,
                      FitEntryControl)

G_END_DECLS
