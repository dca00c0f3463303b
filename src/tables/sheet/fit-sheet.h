/* The cells of a table as they were read from a file, whatever its format. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Those of a spreadsheet. */
#define FIT_MAX_SHEET_ROWS 1048576
#define FIT_MAX_SHEET_COLUMNS 16384
#define FIT_MAX_CELL_LENGTH 32767
#define FIT_MAX_LINKS 4000000
/* Filled rows above the first headings. A sheet that has none by then is read no further. */
#define FIT_MAX_TITLE_ROWS 1000

typedef enum
{
  FIT_CELL_TEXT,
  FIT_CELL_NUMBER,       /* its text has a decimal point, and perhaps a percent sign */
  FIT_CELL_DATE,         /* 2026-03-31, perhaps with a time */
  FIT_CELL_ERROR,        /* #DIV/0! */
  FIT_CELL_UNCALCULATED, /* a formula that was saved without its result */
} FitCellKind;

typedef struct
{
  guint64 column : 16; /* from 0 */
  guint64 kind : 3;    /* FitCellKind */
  guint64 merge : 23;  /* the same in all cells that are merged into one; otherwise 0 */
  guint64 link : 22;   /* for fit_sheet_get_link(); 0 if it has none */
  const char *text;    /* trimmed and never empty; equal texts of a sheet have one address */
  const char *shown;   /* the same under the cell's number format */
} FitCell;

/* A hyperlink to something outside the workbook. */
typedef struct
{
  const char *target;
  const char *text;  /* NULL if it is all that the cell shows */
  gboolean has_next; /* the FitCellLink after it is in the same cell */
} FitCellLink;

typedef struct
{
  guint number;  /* from 1 */
  guint16 width; /* in delimited text, how many cells it has with the empty ones; otherwise 0 */
  guint16 n_cells;
  FitCell *cells; /* the filled ones, from left to right */
} FitSheetRow;

typedef struct
{
  char *name;      /* NULL for delimited text */
  GArray *rows;    /* FitSheetRow: the filled ones */
  gboolean is_cut; /* it was read no further than FIT_MAX_TITLE_ROWS */

  GStringChunk *texts;
  GArray *links; /* FitCellLink; NULL until there is one */
  GArray *next_cells;
  guint64 size; /* roughly, in memory */
  guint64 checked_size;
} FitSheet;

typedef gboolean (*FitRowTest) (const FitSheetRow *row);

FitSheet *fit_sheet_new (const char *name);
void fit_sheet_free (FitSheet *self);
/* To the row that fit_sheet_end_row() will add. Leaves blank text out. @shown may be NULL. */
void fit_sheet_add_cell (FitSheet *self, guint column, FitCellKind kind, const char *text,
                         const char *shown);
/* Fails if memory runs short. */
gboolean fit_sheet_end_row (FitSheet *self, guint number, guint width, GError **error);
/* Copies the latest cell to the right of it, or the latest row below it. */
void fit_sheet_repeat_cell (FitSheet *self, guint n_copies);
gboolean fit_sheet_repeat_row (FitSheet *self, guint n_copies, GError **error);
/* Gives @row, one of the sheet's, a copy of these FitCell in place of its own. Fails likewise. */
gboolean fit_sheet_replace_cells (FitSheet *self, FitSheetRow *row, const GArray *cells,
                                  GError **error);
gboolean fit_sheet_check_memory (FitSheet *self, GError **error);
/* Gives what FitCell.link takes, which is 0 for a blank @target or one within the workbook. */
guint fit_sheet_add_link (FitSheet *self, const char *target, const char *text);
/* NULL if @cell is, or has none. */
const FitCellLink *fit_sheet_get_link (const FitSheet *self, const FitCell *cell);
/* The cell that was added last to the row at hand, if it is in @column; otherwise NULL. */
FitCell *fit_sheet_peek_cell (FitSheet *self, guint column);
void fit_sheet_sort_rows (FitSheet *self);
FitSheetRow *fit_sheet_get_row (const FitSheet *self, guint index);
/* "C12", or "Sinks!C12". */
char *fit_sheet_format_address (const FitSheet *self, guint row_number, guint column);

/* The cells from the column @first to @last, which stay those of @self. */
FitSheetRow fit_sheet_row_slice (const FitSheetRow *self, guint first, guint last);
/* NULL for an empty cell. */
const FitCell *fit_sheet_row_find (const FitSheetRow *self, guint column);
/* Whether it has just one cell, or several that are merged into one. */
gboolean fit_sheet_row_is_one_cell (const FitSheetRow *self);
/* Either may be NULL. */
gboolean fit_cells_are_merged (const FitCell *a, const FitCell *b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitSheet, fit_sheet_free)

G_END_DECLS
