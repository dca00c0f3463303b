/* Lets the user say what the columns of somebody else's table mean, before its preview. */

#pragma once

#include "app/spreadsheets/fit-table-import.h"

G_BEGIN_DECLS

/* @table has a mapping, which this changes or replaces. */
void fit_mapping_dialog_present (FitSession *session, FitTableImport *table);

G_END_DECLS
