/* Where one table ends and the next begins, when they stand side by side. Private to
 * tables/import/. */

#pragma once

#include "tables/import/fit-blocks.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_BORDER_FOUND,
  FIT_BORDER_NONE, /* the second column of ids is only one more of the same table */
  FIT_BORDER_UNCLEAR,
} FitBorder;

/* A row of headings, and what stands below it. */
typedef struct
{
  const GPtrArray *headings;
  const FitSheet *sheet;
  guint first_below; /* an index into its rows */
  FitDocument *document;
} FitHeadedRows;

/* Whether @cell, which may be NULL, holds a GlobalId, be it of another model. */
gboolean fit_block_border_is_id_cell (const FitCell *cell, FitDocument *document);
/* Between the table that starts at the heading @start and has its ids at @id, and the further ids
 * at @other_id. @border gets the first heading of the right-hand table. All four are indexes. */
FitBorder fit_block_border_find (const FitHeadedRows *rows, guint start, guint id, guint other_id,
                                 guint *border);
/* A cell of @row that shows @block to be two tables, of which one lacks a heading for its ids: it
 * names another terminal, and stands with some of the fields beyond an empty column. Or NULL. */
const FitCell *fit_block_border_find_stray_id (const FitBlock *block, const FitSheetRow *row,
                                               FitDocument *document);

G_END_DECLS
