/* Collects the entries of an import. A column that was filled down gives a million notes, so those
 * that repeat are only counted. */

#pragma once

#include "tables/import/fit-import.h"
#include "tables/sheet/fit-sheet.h"

G_BEGIN_DECLS

/* Of notes, and of rejected cells: those alike in one column, and all together. */
#define FIT_MAX_LISTED_ALIKE 10
#define FIT_MAX_LISTED 200

typedef struct FitImportLog FitImportLog;

typedef struct
{
  const FitSheet *sheet; /* NULL for the whole file */
  guint row_number;
  guint column;
  const char *terminal; /* these three may be NULL */
  const char *label;
  const char *topic; /* what messages have in common that differ in a detail */
} FitImportPlace;

FitImportLog *fit_import_log_new (void);
void fit_import_log_free (FitImportLog *self);
/* The entry belongs to the result. NULL if it is only counted, which no change or conflict is. */
FitImportEntry *fit_import_log_add (FitImportLog *self, FitImportKind kind,
                                    const FitImportPlace *place, const char *message);
/* Only once. */
FitImport *fit_import_log_finish (FitImportLog *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitImportLog, fit_import_log_free)

G_END_DECLS
