/* A length of time in years and months, and in days where the value has some. */

#pragma once

#include "app/form/rows/fit-control.h"

G_BEGIN_DECLS

#define FIT_TYPE_DURATION_CONTROL (fit_duration_control_get_type ())
G_DECLARE_FINAL_TYPE (FitDurationControl, fit_duration_control, FIT, DURATION_CONTROL, FitControl)

G_END_DECLS
