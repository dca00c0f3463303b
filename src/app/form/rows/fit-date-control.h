/* A date, to type or to pick from a calendar. */

#pragma once

#include "app/form/rows/fit-entry-control.h"

G_BEGIN_DECLS

#define FIT_TYPE_DATE_CONTROL (fit_date_control_get_type ())
G_DECLARE_FINAL_TYPE (FitDateControl, fit_date_control, FIT, DATE_CONTROL, FitEntryControl)

G_END_DECLS
