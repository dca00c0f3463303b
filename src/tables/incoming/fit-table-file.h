/* A file that is to be imported: its sheets, and which sort of table they make. */

#pragma once

#include "tables/import/fit-import.h"
#include "tables/mapping/fit-mapping.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_TABLE_WITH_IDS, /* exported, or made by hand with a column of GlobalIds */
  FIT_TABLE_COBIE,
  FIT_TABLE_FOREIGN, /* somebody else's, whose columns have to be mapped */
} FitTableSort;

/* How much is read of sheets that have no GlobalIds, and may be anything of any size. */
typedef enum
{
  FIT_READ_KNOWN,   /* their first rows */
  FIT_READ_FOREIGN, /* all, if the table is a foreign one */
  FIT_READ_ALL,
} FitTableReach;

typedef struct
{
  FitTableSort sort;
  GPtrArray *sheets;            /* FitSheet */
  const char *guessed_encoding; /* NULL unless it was a guess */
} FitTableFile;

/* By what the file holds, whatever it is called. The error's message does not name it. */
FitTableFile *fit_table_file_read (const char *path, FitTableReach reach, GCancellable *cancellable,
                                   GError **error);
void fit_table_file_free (FitTableFile *self);

/* Makes the table's edits in @document, with the table's side of each conflict and without the
 * rejected cells. So that is a clone, or else has no unsaved changes and is saved only if there are
 * neither. Refuses a foreign table. */
FitImport *fit_table_file_import (const FitTableFile *self, FitDocument *document,
                                  FitUnitSystem units, GCancellable *cancellable, GError **error);
/* Likewise for the one sheet of @mapping, whatever sort the table is, unless that is NULL. */
FitImport *fit_table_file_import_mapped (const FitTableFile *self, const FitMapping *mapping,
                                         FitDocument *document, FitUnitSystem units,
                                         GCancellable *cancellable, GError **error);
/* Likewise for a COBie workbook, with a @notation that settles what its columns leave in doubt. */
FitImport *fit_table_file_import_cobie (const FitTableFile *self, const FitNotation *notation,
                                        FitDocument *document, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitTableFile, fit_table_file_free)

G_END_DECLS
