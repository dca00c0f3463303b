/* Takes over what a COBie workbook says about the terminals. docs/cobie.md has the rules. */

#pragma once

#include "tables/import/fit-import.h"

G_BEGIN_DECLS

/* Makes the edits of the FitSheet @sheets, which fit_cobie_table_recognise() holds for. Fails only
 * if it is cancelled. */
gboolean fit_cobie_import_sheets (FitImporter *importer, const GPtrArray *sheets,
                                  GCancellable *cancellable, GError **error);

G_END_DECLS
