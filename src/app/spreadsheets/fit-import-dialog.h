/* Shows all that a table would change and all that is wrong with it, and applies it if the user
 * agrees. */

#pragma once

#include "app/spreadsheets/fit-table-import.h"

G_BEGIN_DECLS

/* Takes @import. It is what @table comes to. */
void fit_import_dialog_present (FitSession *session, FitTableImport *table, FitImport *import);

G_END_DECLS
