/* What the parts of a FitGridView share. */

#pragma once

#include "app/table/fit-grid-view.h"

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

struct _FitGridView
{
  GtkWidget parent_instance;

  FitSession *session;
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
  GActionMap *actions; /* the menu's, which the widget owns */
  char *first_text;    /* what the cell held; NULL unless the entry is open */
  char *refusal;
  guint leave_source;
};

/* fit-grid-view.c */
gboolean fit_grid_view_has_cells (FitGridView *self);
FitGridColumn *fit_grid_view_get_column (FitGridView *self, int column);
GdkRectangle fit_grid_view_get_area (FitGridView *self, FitSpot spot);
/* The nearest cell or heading. */
FitSpot fit_grid_view_locate (FitGridView *self, double x, double y);
void fit_grid_view_queue_refill (FitGridView *self);
/* As the user's doing. It does not move while what was typed is refused. */
gboolean fit_grid_view_move (FitGridView *self, FitSpot to, gboolean extends);
/* NULL takes it away. */
void fit_grid_view_set_refusal (FitGridView *self, const char *refusal);

/* fit-grid-view-cells.c */
void fit_grid_view_fill_slots (FitGridView *self);
void fit_grid_view_update_name (FitGridView *self);
/* A heading's has the field's help too. */
char *fit_grid_view_make_tooltip (FitGridView *self, FitSpot spot);

/* fit-grid-view-input.c */
void fit_grid_view_init_input (FitGridView *self);

/* fit-grid-view-editor.c */
void fit_grid_view_init_editor (FitGridView *self);
void fit_grid_view_show_refusal (FitGridView *self);
/* @key, unless NULL, is handling the first key of a text that replaces the cell's. */
void fit_grid_view_edit (FitGridView *self, GtkEventControllerKey *key, gunichar first);

/* fit-grid-view-clipboard.c */
void fit_grid_view_copy (FitGridView *self);
void fit_grid_view_paste (FitGridView *self);
void fit_grid_view_clear (FitGridView *self);

G_END_DECLS
