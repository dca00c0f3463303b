/* What is being typed in the rows of a form, and is not yet in the model. Each function takes an
 * array of FitFieldRow. */

#pragma once

#include "app/form/fit-field-row.h"

G_BEGIN_DECLS

gboolean fit_typed_rows_exist (const GPtrArray *rows);
/* FALSE if any is refused. The first of those then has the focus. */
gboolean fit_typed_rows_commit (const GPtrArray *rows);
/* Returns whether there was any. */
gboolean fit_typed_rows_drop (const GPtrArray *rows);
/* A floating a{sv} of drafts by their fields' keys. */
GVariant *fit_typed_rows_save (const GPtrArray *rows);
void fit_typed_rows_load (const GPtrArray *rows, GVariant *drafts);

G_END_DECLS
