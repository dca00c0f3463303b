/* Finds the blocks of a sheet: tables that stand below or beside each other, each with headings and
 * a column of GlobalIds of its own. */

#pragma once

#include "tables/import/fit-headings.h"
#include "tables/import/fit-import-log.h"

G_BEGIN_DECLS

/* In one sheet. A block whose headings repeat those above does not count. */
#define FIT_MAX_BLOCKS 10000
#define FIT_MAX_BLOCKS_ABREAST 100

typedef struct
{
  const FitSheet *sheet;
  GPtrArray *headings; /* FitHeading, from left to right */
  const FitHeading *id;
  guint heading_row; /* its number */
  guint width;       /* that row's */
  GArray *rows;      /* FitSheetRow, with only the cells that are this block's */
  /* It is somebody else's, so an empty cell or a filler changes nothing, and @id may be NULL. */
  gboolean is_foreign;
  /* What the user says of columns whose cells do not settle it, or nothing. */
  char decimal_separator;
  FitDateOrder date_order;
} FitBlock;

/* Of FitBlock. Where it is in doubt which headings or which GlobalId some cells go with, @log gets
 * a rejection and no block gets the cells. Fails past a limit. */
GPtrArray *fit_blocks_find (const FitSheet *sheet, FitDocument *document,
                            const FitFieldNames *field_names, FitImportLog *log, GError **error);
void fit_block_free (FitBlock *self);
/* To a foreign block: @column, headed @label, holds the field @name in @unit, which may be NULL.
 * See fit_heading_new_for_field(), and like that it gives NULL if there is no such field. */
FitHeading *fit_block_add_field (FitBlock *self, const FitFieldNames *field_names, guint column,
                                 const char *label, const char *name, const char *unit);
/* In a foreign block, the cell of @row below @heading. NULL if it is empty or only a filler. */
const FitCell *fit_block_find_value (const FitBlock *self, const FitSheetRow *row,
                                     const FitHeading *heading);
/* In delimited text, a stray or a missing delimiter moves every cell after it. @fingerprint may be
 * NULL. */
gboolean fit_block_check_width (const FitBlock *self, const FitSheetRow *row,
                                const FitHeading *fingerprint, GError **error);
/* A subheading, a row of totals, or one of dashes. @start is its key or first text, or NULL. */
gboolean fit_block_row_is_remark (const FitSheetRow *row, const char *start);
/* NULL if it has none of that kind. */
const FitHeading *fit_block_find_heading (const FitBlock *self, FitHeadingKind kind);

G_END_DECLS
