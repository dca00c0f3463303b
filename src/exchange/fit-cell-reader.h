/* Reads a cell as the value of a field, in the unit and the notation of its column. */

#pragma once

#include "exchange/fit-fingerprint.h"
#include "exchange/fit-headings.h"

G_BEGIN_DECLS

/* Lets each column's other cells settle what 1,234 and 03/04/2026 mean, where they all agree. @rows
 * are the FitSheetRow below the headings. */
void fit_settle_notations (const GPtrArray *headings, FitSheetRow *const *rows, guint n_rows);
/* Blank text gives TRUE and a NULL value. */
gboolean fit_read_cell (const FitHeading *heading, FitCellKind kind, const char *text,
                        const FitValueSpec *spec, FitValue **value, GError **error);
/* Whether a text that the column does not settle can be read as what was exported. */
gboolean fit_cell_may_be_as_exported (const FitHeading *heading, const char *text,
                                      const FitValueSpec *spec, const FitCellPrint *print);

G_END_DECLS
