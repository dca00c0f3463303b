/* What the parts of a FitSheet share. */

#pragma once

#include "app/table/fit-sheet.h"

G_BEGIN_DECLS

/* The row of the headings. */
#define FIT_HEADING_ROW (-1)

typedef struct
{
  int row;
  int column;
} FitSpot;

/* A widget that shows whichever cell or heading is scrolled to its place. */
typedef struct
{
  GtkWidget *widget;
  FitSpot spot;
} FitSlot;

struct _FitSheet
{
  GtkWidget parent_instance;

  FitGrid *grid;
  int n_rows;
  int n_columns;

  GtkAdjustment *adjustments[2]; /* by GtkOrientation */
  GArray *edges;                 /* int: where each column starts, and where the last one ends */
  GHashTable *widths;            /* by key, of the columns that the user has resized */
  int n_frozen;
  int row_height;
  int heading_height;
  int width; /* these two as last laid out */
  int height;

  GArray *cells; /* FitSlot */
  GArray *headings;
  guint refill_tick;
  gboolean reveals_cursor;

  FitSpot cursor;
  FitSpot anchor;        /* the block's other corner */
  FitTerminal *terminal; /* these two are what the cursor follows when rows or columns move */
  char *column_key;
  int resized_column; /* -1 unless a heading's edge is being dragged */
  int resized_from;
  gboolean is_selecting;

  GtkWidget *entry;
  GtkWidget *picker;
  GtkWidget *menu;
  char *first_text; /* what the cell held; NULL unless the entry is open */
  char *refusal;
  guint leave_source;
};

/* fit-sheet.c */
gboolean fit_sheet_has_cells (FitSheet *self);
FitGridColumn *fit_sheet_get_column (FitSheet *self, int column);
GdkRectangle fit_sheet_get_area (FitSheet *self, FitSpot spot);
/* The nearest cell or heading. */
FitSpot fit_sheet_locate (FitSheet *self, double x, double y);
void fit_sheet_measure_columns (FitSheet *self);
void fit_sheet_queue_refill (FitSheet *self);
/* As the user's doing. It does not move while what was typed is refused. */
gboolean fit_sheet_move (FitSheet *self, FitSpot to, gboolean extends);
/* NULL takes it away. */
void fit_sheet_set_refusal (FitSheet *self, const char *refusal);

/* fit-sheet-cells.c */
void fit_sheet_fill_slots (FitSheet *self);
char *fit_sheet_describe (FitSheet *self, FitSpot spot);

/* fit-sheet-input.c */
void fit_sheet_init_input (FitSheet *self);

/* fit-sheet-editor.c */
void fit_sheet_init_editor (FitSheet *self);
/* @key, unless NULL, is handling the first key of a text that replaces the cell's. */
void fit_sheet_edit (FitSheet *self, GtkEventControllerKey *key, gunichar first);

/* fit-sheet-clipboard.c */
void fit_sheet_copy (FitSheet *self);
void fit_sheet_paste (FitSheet *self);
void fit_sheet_clear (FitSheet *self);

G_END_DECLS
