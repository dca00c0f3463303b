/* Gives an importer the rows of a mapped sheet. What they all say about a product goes to its type.
 */

#pragma once

#include "tables/import/fit-importer.h"
#include "tables/mapping/fit-mapping.h"

G_BEGIN_DECLS

/* Fails if no row matches any terminal. */
gboolean fit_mapped_rows_add (FitImporter *importer, const FitMapping *mapping,
                              GCancellable *cancellable, GError **error);

G_END_DECLS
