/* A list or a table of two columns, with rows to add and remove. */

#pragma once

#include "app/form/rows/fit-control.h"

G_BEGIN_DECLS

#define FIT_TYPE_TABLE_CONTROL (fit_table_control_get_type ())
G_DECLARE_FINAL_TYPE (FitTableControl, fit_table_control, FIT, TABLE_CONTROL, FitControl)

G_END_DECLS
