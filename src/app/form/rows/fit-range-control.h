/* A lower and an upper limit, of which either may be left out. */

#pragma once

#include "app/form/rows/fit-control.h"

G_BEGIN_DECLS

#define FIT_TYPE_RANGE_CONTROL (fit_range_control_get_type ())
G_DECLARE_FINAL_TYPE (FitRangeControl, fit_range_control, FIT, RANGE_CONTROL, FitControl)

G_END_DECLS
