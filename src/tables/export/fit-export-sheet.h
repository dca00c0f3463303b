/* The sheet of an export: a row for each terminal, and a column for each field. */

#pragma once

#include "model/document/fit-document.h"
#include "model/form/fit-field.h"
#include "schema/fit-quantity.h"
#include "tables/sheet/fit-output-sheet.h"

G_BEGIN_DECLS

/* Its first column has the ids, and its last the fingerprints. */
FitOutputSheet *fit_export_sheet_new (FitDocument *document, const char *title,
                                      GPtrArray *terminals, FitUnitSystem units, gboolean is_csv,
                                      GCancellable *cancellable, GError **error);

/* The unit that the heading of such a field names, or NULL. */
const FitUnit *fit_export_sheet_get_unit (const FitValueSpec *spec, FitUnitSystem units);
/* As much of @text as a cell holds. NULL for NULL. */
char *fit_export_sheet_cut_text (const char *text);
/* The text and the @kind of the cell for @field, in a column that names @unit or none. NULL for an
 * empty one. */
char *fit_export_sheet_format_cell (const FitField *field, const FitUnit *unit, FitUnitSystem units,
                                    FitCellKind *kind);
/* A copy with its measures as they are exported. With all the digits that a file has in its own
 * unit, 480 m³/h would come out as 479.999999999. @exact may be NULL. */
FitValue *fit_export_sheet_round (const FitValueSpec *spec, const FitValue *exact,
                                  FitUnitSystem units);

G_END_DECLS
