/* One or several of a fixed list of choices. */

#pragma once

#include "app/form/rows/fit-control.h"

G_BEGIN_DECLS

#define FIT_TYPE_CHOICE_CONTROL (fit_choice_control_get_type ())
G_DECLARE_FINAL_TYPE (FitChoiceControl, fit_choice_control, FIT, CHOICE_CONTROL, FitControl)

G_END_DECLS
