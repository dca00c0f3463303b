/* Shows all that a table would change and all that is wrong with it, and applies it if the user
 * agrees. */

#pragma once

#include "session/fit-session.h"
#include "tables/import/fit-import.h"

G_BEGIN_DECLS

/* Takes @import. @name is the table's. */
void fit_import_dialog_present (FitSession *session, const char *name, FitImport *import);

G_END_DECLS
