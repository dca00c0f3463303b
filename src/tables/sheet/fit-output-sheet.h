/* A sheet to be written, whatever it is about and whatever its format: a row of headings, and rows
 * of cells below. */

#pragma once

#include "tables/sheet/fit-sheet.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_LOOK_OWN,
  FIT_LOOK_INHERITED,
  FIT_LOOK_IRREGULAR,
  FIT_LOOK_FIXED, /* it does not apply, or an import does not take it */
  FIT_N_LOOKS,
} FitCellLook;

typedef struct
{
  FitCellKind kind; /* text, a number or a date */
  FitCellLook look;
  const char *text; /* NULL for an empty cell */
} FitOutputCell;

/* Its heading is "label (unit) [key]". CSV has no use for the other members. */
typedef struct
{
  char *label;
  const char *unit; /* static; this and the next may be NULL */
  char *key;
  FitCellKind kind;      /* of what is typed into its cells that are empty or hold text */
  GPtrArray *choices;    /* the texts of its drop-down */
  gboolean starts_group; /* headings change their colour from group to group */
  gboolean is_hidden;
} FitOutputColumn;

typedef struct
{
  char *title;
  guint n_frozen_columns;
  gboolean is_plain;  /* like all in its workbook, it has neither keys nor drop-downs */
  GPtrArray *columns; /* FitOutputColumn */
  guint n_rows;

  GByteArray *row_is_bold;
  FitOutputCell *cells; /* row after row */
  gsize cells_size;
  GStringChunk *texts;
} FitOutputSheet;

FitOutputSheet *fit_output_sheet_new (const char *title);
void fit_output_sheet_free (FitOutputSheet *self);

/* Before the first row. The caller fills in the rest. */
FitOutputColumn *fit_output_sheet_add_column (FitOutputSheet *self, const char *label,
                                              const char *key);
/* Of empty cells, which the next function fills. Texts that are among the sheet's already can go
 * straight into the cells that this gives. */
FitOutputCell *fit_output_sheet_add_row (FitOutputSheet *self, gboolean is_bold);
/* Copies its text. */
void fit_output_sheet_set_cell (FitOutputSheet *self, guint column, FitOutputCell cell);
const FitOutputCell *fit_output_sheet_get_cell (const FitOutputSheet *self, guint row,
                                                guint column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitOutputSheet, fit_output_sheet_free)

G_END_DECLS
