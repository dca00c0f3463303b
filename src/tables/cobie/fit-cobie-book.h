/* A COBie workbook while its rows are put together. It keeps names unique, and leaves no cell
 * empty. */

#pragma once

#include "tables/cobie/fit-cobie-cells.h"

G_BEGIN_DECLS

typedef struct FitCobieBook FitCobieBook;

/* It can be filled until its sheet gets another. */
typedef struct
{
  FitCobieBook *book;
  FitCobieSheet sheet;
} FitCobieRow;

FitCobieBook *fit_cobie_book_new (void);
void fit_cobie_book_free (FitCobieBook *self);

FitCobieRow fit_cobie_book_add_row (FitCobieBook *self, FitCobieSheet sheet);
/* Whether a spreadsheet has no room for another row of @sheet. */
gboolean fit_cobie_book_is_full (const FitCobieBook *self, FitCobieSheet sheet);
/* @wanted, or the sheet's name if that says nothing, without commas, and with a number if it was
 * given out before for this @sheet and @scope, which may be NULL. It lasts as long as @self. */
const char *fit_cobie_book_claim_name (FitCobieBook *self, FitCobieSheet sheet, const char *scope,
                                       const char *wanted);

/* Of FitOutputSheet, which stay the book's. No row can be filled after this. */
const GPtrArray *fit_cobie_book_finish (FitCobieBook *self);
/* After that: how many cells of a required @column say n/a. */
guint fit_cobie_book_count_missing (const FitCobieBook *self, const FitCobieColumn *column);

/* As fit_cobie_cells_make_text() gives @text. */
void fit_cobie_row_set (FitCobieRow self, const char *column, const char *text);
/* Takes @text. */
void fit_cobie_row_take (FitCobieRow self, const char *column, char *text);
void fit_cobie_row_set_cell (FitCobieRow self, const char *column, const FitCobieCell *cell);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitCobieBook, fit_cobie_book_free)

G_END_DECLS
