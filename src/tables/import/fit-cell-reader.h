/* Reads a cell as the value of a field, in the unit and the notation of its column. */

#pragma once

#include "tables/export/fit-row-fingerprint.h"
#include "tables/import/fit-blocks.h"

G_BEGIN_DECLS

/* Lets each column's other cells settle what 1,234 and 03/04/2026 mean, where they all agree. */
void fit_cell_reader_settle_notations (const FitBlock *block);
/* Whether @cell only says "n/a", has a dash, or repeats the @heading above it. */
gboolean fit_cell_is_filler (const FitCell *cell, const char *heading);
/* For a text field, what @cell shows, and for any other its value. Both arguments may be NULL. */
const char *fit_cell_get_text (const FitCell *cell, const FitValueSpec *spec);
/* Whether @cell is a number that needs a unit from its column. */
gboolean fit_cell_lacks_unit (const FitCell *cell, const FitValueSpec *spec);
/* @text is that, without an apostrophe that guards it. An empty cell gives TRUE and a NULL value.
 */
gboolean fit_cell_read (const FitHeading *heading, const FitCell *cell, const char *text,
                        const FitValueSpec *spec, FitValue **value, GError **error);
/* Whether a text that the column does not settle can be read as what was exported. */
gboolean fit_cell_may_be_as_exported (const FitHeading *heading, const char *text,
                                      const FitValueSpec *spec, const FitCellFingerprint *print);

G_END_DECLS
