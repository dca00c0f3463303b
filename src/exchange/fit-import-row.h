/* Imports the cells of one row. Private to exchange/. */

#pragma once

#include "exchange/fit-fingerprint.h"
#include "exchange/fit-headings.h"
#include "exchange/fit-import.h"

G_BEGIN_DECLS

typedef struct
{
  FitImport *result;
  FitDocument *document; /* which takes the edits */
  FitDocument *original; /* as it was before the first */
  FitUnitSystem units;
  GHashTable *edited; /* a terminal's and a field's key → the FitImportEntry that has set it */
} FitImporter;

typedef struct
{
  const FitSheet *sheet;
  GPtrArray *headings;
  const FitSheetRow *cells;
  FitTerminal *terminal; /* NULL if the model has none with this id */
  guint id_column;
  gboolean has_fingerprint;
  FitFingerprint fingerprint; /* its is_guarded holds even without one */
} FitImportRow;

/* The entry belongs to the result. @message may be NULL. */
FitImportEntry *fit_importer_add (FitImporter *self, FitImportKind kind, const FitSheet *sheet,
                                  guint row_number, guint column, const char *message);
void fit_import_row (FitImporter *importer, const FitImportRow *row);

G_END_DECLS
