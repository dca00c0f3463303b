/* Yes, no or not set, as three buttons. */

#pragma once

#include "app/form/rows/fit-control.h"

G_BEGIN_DECLS

#define FIT_TYPE_BOOLEAN_CONTROL (fit_boolean_control_get_type ())
G_DECLARE_FINAL_TYPE (FitBooleanControl, fit_boolean_control, FIT, BOOLEAN_CONTROL, FitControl)

G_END_DECLS
