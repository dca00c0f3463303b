/* One import while it is under way. Each sort of table works out which terminal its rows are about
 * and adds them here, and all are then edited and listed in the same way. */

#pragma once

#include "tables/import/fit-import-row.h"

G_BEGIN_DECLS

/* @document takes the edits. NULL if it is cancelled. */
FitImporter *fit_importer_new (FitDocument *document, FitUnitSystem units,
                               GCancellable *cancellable, GError **error);
void fit_importer_free (FitImporter *self);

/* A block of somebody else's table, without headings or rows. It belongs to @self. */
FitBlock *fit_importer_add_foreign_block (FitImporter *self, const FitSheet *sheet,
                                          guint heading_row);
/* Copies @row, whose block and cells must last until the end. */
void fit_importer_add_row (FitImporter *self, const FitImportRow *row);
/* Makes the edits of all rows, those of types first. Only once. NULL if it is cancelled. */
FitImport *fit_importer_finish (FitImporter *self, GCancellable *cancellable, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitImporter, fit_importer_free)

G_END_DECLS
