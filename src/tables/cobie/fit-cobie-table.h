/* One sheet of somebody's COBie workbook, and where it has each of COBie's columns. Older workbooks
 * spell the headings otherwise, and people reorder and add columns. */

#pragma once

#include "tables/cobie/fit-cobie-columns.h"
#include "tables/import/fit-blocks.h"

G_BEGIN_DECLS

typedef struct
{
  FitCobieSheet which;
  FitBlock block;              /* its rows are those below the headings, and may be none */
  const FitSheetRow *headings; /* NULL if the workbook lacks the sheet */
  FitHeading *columns;         /* one for each FitCobieColumn; without a label if it lacks that */
} FitCobieTable;

/* Whether the FitSheet @sheets are a COBie workbook. */
gboolean fit_cobie_table_recognise (const GPtrArray *sheets);
/* Whether @row heads one of COBie's sheets in the usual way. */
gboolean fit_cobie_table_is_headed_by (const FitSheetRow *row);
/* Whether any of @sheets that Fitout reads has only its first rows. */
gboolean fit_cobie_table_any_is_cut (const GPtrArray *sheets);

/* Never NULL. It lasts no longer than @sheets. @notation settles what a column leaves in doubt. */
FitCobieTable *fit_cobie_table_new (const GPtrArray *sheets, FitCobieSheet which,
                                    const FitNotation *notation);
void fit_cobie_table_free (FitCobieTable *self);
/* Notes those of @sheets that have its name, but were not read. */
void fit_cobie_table_note_unread (const FitCobieTable *self, const GPtrArray *sheets,
                                  FitImportLog *log);

const FitSheetRow *fit_cobie_table_get_row (const FitCobieTable *self, guint index);
/* @column is spelt as in data/cobie-columns.tsv. */
const FitHeading *fit_cobie_table_get_heading (const FitCobieTable *self, const char *column);
/* NULL if the cell is empty or a filler, or the sheet lacks the column. */
const FitCell *fit_cobie_table_find_cell (const FitCobieTable *self, const FitSheetRow *row,
                                          const char *column);
/* What that shows. NULL for a formula without a result too. */
const char *fit_cobie_table_get_text (const FitCobieTable *self, const FitSheetRow *row,
                                      const char *column);
/* Whether @cell is below one of COBie's headings. */
gboolean fit_cobie_table_knows (const FitCobieTable *self, const FitCell *cell);
/* What two names of rows have in common if they differ only in case, spaces, or the commas that
 * COBie forbids. */
char *fit_cobie_table_fold_name (const char *name);

G_END_DECLS
