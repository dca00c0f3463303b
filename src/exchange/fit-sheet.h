/* The cells of a table as they were read from a file, whatever its format. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Those of a spreadsheet. */
#define FIT_MAX_SHEET_ROWS 1048576
#define FIT_MAX_SHEET_COLUMNS 16384
#define FIT_MAX_CELL_LENGTH 32767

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
  guint column; /* from 0 */
  FitCellKind kind;
  char *text; /* a GRefString, trimmed and never empty */
} FitCell;

typedef struct
{
  guint number;  /* from 1 */
  guint width;   /* in delimited text, how many cells it has with the empty ones; otherwise 0 */
  GArray *cells; /* FitCell, from left to right */
} FitSheetRow;

typedef struct
{
  char *name;      /* NULL for delimited text */
  GPtrArray *rows; /* FitSheetRow */
} FitSheet;

FitSheet *fit_sheet_new (const char *name);
void fit_sheet_free (FitSheet *self);
FitSheetRow *fit_sheet_add_row (FitSheet *self, guint number);
/* Leaves blank text out. */
void fit_sheet_row_add (FitSheetRow *self, guint column, FitCellKind kind, const char *text);
/* NULL for an empty cell. */
const FitCell *fit_sheet_row_find (const FitSheetRow *self, guint column);
/* "C12", or "Sinks!C12". */
char *fit_sheet_format_address (const FitSheet *self, guint row_number, guint column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitSheet, fit_sheet_free)

G_END_DECLS
