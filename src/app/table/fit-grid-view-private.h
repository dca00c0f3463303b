/* What the parts of a FitGridView share. */

#pragma once

#include "app/table/fit-grid-view.h"
#include "base/fit-job.h"

G_BEGIN_DECLS

/* The line of the columns' headings. */
#define FIT_HEADING_LINE (-1)
/* As in table.css. */
#define FIT_CELL_PADDING 6
/* At the end of a heading, where a click opens its menu. */
#define FIT_MENU_MARK_WIDTH 32

#define FIT_EDGE(self, column) g_array_index ((self)->edges, int, column)

/* See fit-grid-lines.h. A summary's line is one cell, whatever the column. */
typedef struct
{
  int line;
  int column;
} FitSpot;

/* A widget that shows whichever cell, heading or summary is scrolled to its place. */
typedef struct
{
  GtkWidget *widget;
  FitSpot spot;
} FitSlot;

/* How a kind of summary is laid out. */
typedef struct
{
  int height;
  int title_width; /* 0 where the sums stand below the title */
} FitSummaryShape;

/* A heading that is being dragged to another place. */
typedef struct
{
  int column; /* -1 if there is none */
  int gap;    /* the column before which it would be dropped */
  int grip;   /* the pointer's distance from its left edge */
  int x;      /* the pointer's */
  guint tick;
} FitColumnDrag;

struct _FitGridView
{
  GtkWidget parent_instance;

  FitSession *session;
  FitGrid *grid;
  const FitGridLines *lines;
  int n_lines;
  int n_columns;

  GtkAdjustment *adjustments[2]; /* by GtkOrientation */
  GArray *edges;                 /* int: where each column starts, and where the last one ends */
  GHashTable *widths;            /* by key, of the columns that the user has resized */
  GHashTable *needs;             /* by key, the widths in which nothing would be cut short */
  int n_frozen;
  int letter_width;
  int text_height; /* of one line of text, in one language */
  int row_height;
  int heading_height;
  FitSummaryShape group_shape;
  FitSummaryShape total_shape;
  gboolean has_measured_summaries;
  gboolean was_ordering;
  int width; /* these two as last laid out */
  int height;

  GArray *cells; /* FitSlot */
  GArray *summaries;
  GArray *headings;
  GtkWidget *menu_mark;
  int hovered_column; /* -1 unless the pointer is on a heading */
  guint refill_tick;
  gboolean reveals_cursor;

  FitSpot cursor;
  FitSpot anchor;        /* the block's other corner */
  FitTerminal *terminal; /* these are what the cursor follows when rows or columns move */
  char *column_key;
  char *group_key; /* NULL unless it is on a group's heading */
  gboolean is_on_total;
  FitGridSums *sums; /* of the block; NULL unless it has several cells to add */
  FitJob *summing;

  int resized_column; /* -1 unless a heading's edge is being dragged */
  int resized_from;
  FitColumnDrag drag;
  int pressed_column; /* -1 unless a heading is held, and has not been moved */
  gboolean is_selecting;

  GtkWidget *entry;
  GtkWidget *picker;
  GtkWidget *menu;
  char *menu_key;      /* of the column that the menu's actions are for */
  GActionMap *actions; /* the menu's, which the widget owns */
  char *first_text;    /* what the cell held; NULL unless the entry is open */
  char *refusal;
  guint leave_source;
};

/* fit-grid-view.c */
gboolean fit_grid_view_has_cells (FitGridView *self);
FitGridColumn *fit_grid_view_get_column (FitGridView *self, int column);
/* NULL unless @line is a group's heading or the total. */
const FitGridSummary *fit_grid_view_get_summary (FitGridView *self, int line);
/* Of a line that is a terminal. */
FitGridCell fit_grid_view_get_cell (FitGridView *self, FitSpot spot);
GdkRectangle fit_grid_view_get_area (FitGridView *self, FitSpot spot);
/* The nearest cell or heading. */
FitSpot fit_grid_view_locate (FitGridView *self, double x, double y);
/* The line that has been scrolled to @y, even if the total covers it. */
int fit_grid_view_locate_line (FitGridView *self, int y);
void fit_grid_view_queue_refill (FitGridView *self);

/* fit-grid-view-cursor.c */
/* NULL on a summary. */
FitTerminal *fit_grid_view_get_terminal_at (FitGridView *self, int line);
/* As the user's doing. It does not move while what was typed is refused. */
gboolean fit_grid_view_move (FitGridView *self, FitSpot to, gboolean extends);
/* The first terminal's line from @line on, going by @step, which is 1 or -1; or else -1. */
int fit_grid_view_find_row_line (FitGridView *self, int line, int step);
/* Down by one terminal, if there is another. */
void fit_grid_view_move_on (FitGridView *self);
void fit_grid_view_select (FitGridView *self, FitGridBlock block);
void fit_grid_view_select_column (FitGridView *self, int column);
void fit_grid_view_follow_grid (FitGridView *self);
/* It waits while the table is hidden. */
void fit_grid_view_sum_block (FitGridView *self);
/* NULL takes it away. */
void fit_grid_view_set_refusal (FitGridView *self, const char *refusal);

/* fit-grid-view-widths.c */
void fit_grid_view_measure_columns (FitGridView *self);
/* Widens the cursor's column, if what was typed there needs it. */
void fit_grid_view_make_room (FitGridView *self);

/* fit-grid-view-cells.c */
void fit_grid_view_fill_slots (FitGridView *self);
void fit_grid_view_update_name (FitGridView *self);
/* A heading's has the field's help too. */
char *fit_grid_view_make_tooltip (FitGridView *self, FitSpot spot);
/* With its marks, as the eye sees it. */
char *fit_grid_view_show_cell (FitGridView *self, const FitGridCell *cell);
/* The line below a heading's label. */
char *fit_grid_view_show_caption (const FitGridColumn *column);
GtkWidget *fit_grid_view_make_text (GtkAccessibleRole role, const char *css_class);

/* fit-grid-view-summaries.c */
void fit_grid_view_measure_summaries (FitGridView *self);
GtkWidget *fit_grid_view_make_summary (void);
void fit_grid_view_fill_summary (FitGridView *self, GtkWidget *widget,
                                 const FitGridSummary *summary);
char *fit_grid_view_describe_summary (FitGridView *self, const FitGridSummary *summary);

/* fit-grid-view-keys.c and fit-grid-view-pointer.c */
void fit_grid_view_init_keys (FitGridView *self);
void fit_grid_view_init_pointer (FitGridView *self);
/* Returns whether a heading was being dragged. */
gboolean fit_grid_view_stop_dragging (FitGridView *self);

/* fit-grid-view-menu.c */
void fit_grid_view_init_menu (FitGridView *self);
/* That of a column, a cell or a group. It points to @at, or with NULL below the spot. */
void fit_grid_view_open_menu (FitGridView *self, FitSpot spot, const GdkRectangle *at);
void fit_grid_view_toggle_sorting (FitGridView *self, int column);
void fit_grid_view_move_column (FitGridView *self, int column, int position);
/* -1 is for all groups. */
void fit_grid_view_fold (FitGridView *self, int line, gboolean is_folded);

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
