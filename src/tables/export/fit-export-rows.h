/* The cells of an export, gathered while its columns are still being found, so that each form is
 * read once. Rows share the cells that they have in common, which are worded and hashed once. */

#pragma once

#include "model/form/fit-all-fields.h"
#include "schema/fit-quantity.h"
#include "tables/export/fit-row-fingerprint.h"
#include "tables/sheet/fit-output-sheet.h"

G_BEGIN_DECLS

typedef struct FitExportRows FitExportRows;

typedef struct
{
  FitOutputCell output;
  FitCellFingerprint print; /* without its column; unset for an empty cell */
} FitExportCell;

/* It notes the fields that it meets in @columns, and keeps its texts in @sheet. */
FitExportRows *fit_export_rows_new (FitAllFields *columns, FitOutputSheet *sheet,
                                    FitUnitSystem units);
void fit_export_rows_free (FitExportRows *self);
/* Takes @form. */
void fit_export_rows_add (FitExportRows *self, FitForm *form);

/* After the last row: the cells of @row, by FitColumnEntry.number. They last until the next call.
 */
const FitExportCell *const *fit_export_rows_get (FitExportRows *self, guint row);
/* A cell that is only to be read. @text may be NULL. */
const FitExportCell *fit_export_rows_obtain_fixed (FitExportRows *self, const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitExportRows, fit_export_rows_free)

G_END_DECLS
