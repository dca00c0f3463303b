/* Picks the control that suits a kind of value. */

#pragma once

#include "app/form/rows/fit-control.h"

G_BEGIN_DECLS

FitControl *fit_control_new_for_spec (const FitControlSetup *setup);

G_END_DECLS
