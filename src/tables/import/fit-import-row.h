/* Imports the cells of one row. */

#pragma once

#include "tables/export/fit-row-fingerprint.h"
#include "tables/import/fit-blocks.h"

G_BEGIN_DECLS

/* See fit-importer.h. */
struct FitImporter
{
  FitImportLog *log;
  FitDocument *document; /* which takes the edits */
  FitDocument *original; /* as it was before the first */
  FitUnitSystem units;
  FitFieldNames *field_names;
  GHashTable *edited; /* a terminal's and a field's key → the FitImportEntry that has set it */
  GPtrArray *blocks;  /* FitBlock */
  GArray *rows;       /* FitImportRow */
  GHashTable *row_counts;      /* FitTerminal → how many of those it has */
  const FitNotation *notation; /* what the user says of a COBie workbook's numbers and dates */
};

typedef struct
{
  const FitBlock *block;
  const FitSheetRow *cells; /* one of its rows */
  FitTerminal *terminal;
  const GPtrArray *headings; /* those of the block that count in this row; NULL for all */
  gboolean is_repeated;      /* its cells are in another row too, which tells what is wrong */
  gboolean has_fingerprint;
  FitRowFingerprint fingerprint; /* its is_guarded holds even without one */
} FitImportRow;

/* Whether the cell below @heading is anything but as it was exported. Needs no terminal. */
gboolean fit_import_row_asks_for (const FitImportRow *row, const FitHeading *heading);
void fit_import_row (FitImporter *importer, const FitImportRow *row);
/* For a table that reads its own cells: makes and lists one edit. The field of @heading is the
 * terminal's as it was before the import. */
void fit_import_row_set (FitImporter *importer, const FitImportRow *row, const FitHeading *heading,
                         const FitValue *value);

G_END_DECLS
