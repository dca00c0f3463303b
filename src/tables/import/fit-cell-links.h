/* The documents that the hyperlinks of a cell stand for. */

#pragma once

#include "model/form/fit-form.h"
#include "tables/sheet/fit-sheet.h"

G_BEGIN_DECLS

/* The value for @field, if that is Documents and @cell has links that its text does not spell out.
 * Otherwise NULL, and the text counts. @cell and @field may be NULL. */
FitValue *fit_cell_links_read (const FitSheet *sheet, const FitCell *cell, const FitField *field);

G_END_DECLS
