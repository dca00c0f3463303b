/* What a terminal's fields say in COBie's cells. The export writes these, and an import leaves
 * alone whatever still reads the same. */

#pragma once

#include "ifc/fit-external-ref.h"
#include "model/form/fit-form.h"
#include "schema/fit-period.h"
#include "tables/cobie/fit-cobie-columns.h"
#include "tables/sheet/fit-sheet.h"

G_BEGIN_DECLS

typedef struct
{
  char *text;       /* NULL for n/a */
  FitCellKind kind; /* text or a number */
  /* Of the form: the one that it shows, or else where a value would go. May be NULL. */
  FitField *field;
  gboolean is_whole; /* it says all that @field holds */
} FitCobieCell;

#define FIT_COBIE_CELL_AT(cells, i) (&g_array_index (cells, FitCobieCell, i))

/* The project's, if COBie has it, and otherwise the millimetre. */
const FitUnit *fit_cobie_cells_get_length_unit (FitDocument *document);

/* Of FitCobieCell, one for each column of @sheet, which is Type or Component. Those of columns
 * without sources have only their default. A type that lacks a value shows the one that all its
 * occurrences have. */
GArray *fit_cobie_cells_read_row (FitDocument *document, const FitForm *form, FitCobieSheet sheet,
                                  const FitUnit *length);
/* The Value of a filled field's row of Attribute. @unit, which may be NULL, lasts as long as it. */
FitCobieCell fit_cobie_cells_read_attribute (FitField *field, const FitUnit *length,
                                             const char **unit);
/* "code: name" of the first classification of the record @id. NULL if it has none. */
char *fit_cobie_cells_dup_category (FitRecords *records, guint64 id);
/* The one of these FitExternalRef that Category shows, or NULL. */
FitExternalRef *fit_cobie_cells_choose_category (const GPtrArray *classifications);

/* @text, trimmed and cut to what a cell holds. NULL if it is NULL, blank, dashes or n/a. */
char *fit_cobie_cells_make_text (const char *text);
/* @number is in SI, unless @unit is NULL. */
FitCobieCell fit_cobie_cells_make_number (double number, const FitUnit *unit);
/* A measure in @unit, which may be NULL, or a plain number as it stands. Anything else gives n/a.
 */
FitCobieCell fit_cobie_cells_make_amount (const FitScalar *item, const FitUnit *unit);
/* Whether @item is a number without a unit, or a text that is one and reads one way only. */
gboolean fit_cobie_cells_read_plain_number (const FitScalar *item, double *number);
/* As a text in English, with the standard's identifiers for choices. NULL for n/a. */
char *fit_cobie_cells_format_value (const FitField *field, const FitValue *value,
                                    const FitUnit *length);
/* What a plain number of time in @field counts: its own unit, the one beside it, or years. */
gboolean fit_cobie_cells_find_period_unit (const FitForm *form, const FitField *field,
                                           FitPeriod *unit);
void fit_cobie_cell_clear (FitCobieCell *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FitCobieCell, fit_cobie_cell_clear)

G_END_DECLS
