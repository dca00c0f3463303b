/* A value that can be read and copied, but not edited. */

#pragma once

#include "app/form/rows/fit-control.h"

G_BEGIN_DECLS

#define FIT_TYPE_STATIC_CONTROL (fit_static_control_get_type ())
G_DECLARE_FINAL_TYPE (FitStaticControl, fit_static_control, FIT, STATIC_CONTROL, FitControl)

G_END_DECLS
