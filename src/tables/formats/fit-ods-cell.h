/* What one cell of an OpenDocument spreadsheet holds and shows. Unlike XLSX, the file records what
 * it shows, so no number format is needed. */

#pragma once

#include "base/fit-xml.h"
#include "tables/sheet/fit-sheet.h"

G_BEGIN_DECLS

/* An attribute such as number-rows-repeated: from 1 to G_MAXINT, and 1 where it is missing. */
guint fit_ods_cell_read_count (const xmlNode *element, const char *name);
/* As fit_sheet_add_cell() does. Adds the spaces that it only counts to @n_spaces. Fails if its
 * value is none of its type. */
gboolean fit_ods_cell_add (const xmlNode *cell, FitSheet *sheet, guint column, guint64 *n_spaces,
                           GError **error);

G_END_DECLS
