/* Finds the blocks of a sheet: tables that stand below or beside each other, each with headings and
 * a column of GlobalIds of its own. Private to tables/import/. */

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
} FitBlock;

/* Of FitBlock. Where it is in doubt which headings or which GlobalId some cells go with, @log gets
 * a rejection and no block gets the cells. Fails past a limit. */
GPtrArray *fit_blocks_find (const FitSheet *sheet, FitDocument *document,
                            const FitFieldNames *field_names, FitImportLog *log, GError **error);
/* NULL if it has none of that kind. */
const FitHeading *fit_block_find_heading (const FitBlock *self, FitHeadingKind kind);

G_END_DECLS
