/* What a cell means for the documents or the classifications of a terminal. */

#pragma once

#include "model/form/fit-form.h"
#include "tables/sheet/fit-sheet.h"

G_BEGIN_DECLS

/* The value for @field, if that is Documents and @cell has links that its text does not spell out.
 * Otherwise NULL, and the text counts. @cell and @field may be NULL. */
FitValue *fit_cell_refs_read_links (const FitSheet *sheet, const FitCell *cell,
                                    const FitField *field);
/* Whether @field is Documents, and @text is like "yes" or "Data sheet" rather than a location. */
gboolean fit_cell_refs_is_remark (const FitField *field, const char *text);
/* A supplier's data sheet joins the owner's documents, and a code replaces only its system's: adds
 * to @value what stays. */
void fit_cell_refs_keep_others (FitDocument *document, FitTerminal *terminal, const FitField *field,
                                FitValue **value);
/* All that @terminal has in @field, with what it inherits. */
FitValue *fit_cell_refs_dup_all (FitDocument *document, FitTerminal *terminal,
                                 const FitField *field);

G_END_DECLS
