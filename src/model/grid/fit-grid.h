/* The rows and columns that a FitQuery gives the Table view. Whatever has to read every terminal is
 * done a slice at a time, by fit_grid_work(). An edit leaves rows and columns where they are,
 * unless it puts a terminal in another group: otherwise only a new query and fit_grid_refresh()
 * move them.
 *
 * Signals:
 *   changed ()        rows, columns, values or sums may differ, or there is work to do
 *   query-changed ()  just before that, when the query has been set or its columns arranged */

#pragma once

#include "model/grid/fit-grid-lines.h"

G_BEGIN_DECLS

#define FIT_TYPE_GRID (fit_grid_get_type ())
G_DECLARE_FINAL_TYPE (FitGrid, fit_grid, FIT, GRID, GObject)

/* Rows are terminals, so a block never holds a group's heading. */
typedef struct
{
  int row;
  int column;
  int n_rows;
  int n_columns;
} FitGridBlock;

/* It is empty until it has been given a query and has worked. */
FitGrid *fit_grid_new (FitDocument *document, FitSearch *search, FitUnitSystem units);
FitDocument *fit_grid_get_document (FitGrid *self);
const FitNotation *fit_grid_get_notation (FitGrid *self);

const FitQuery *fit_grid_get_query (FitGrid *self);
/* Copies @query, which may be the grid's own. */
void fit_grid_set_query (FitGrid *self, const FitQuery *query);
/* The query with exactly the columns that are shown, default ones too: what to export. */
FitQuery *fit_grid_dup_shown_query (FitGrid *self);
/* Whether there have been edits since the rows were last filtered and sorted. */
gboolean fit_grid_is_stale (FitGrid *self);
void fit_grid_refresh (FitGrid *self);

gboolean fit_grid_has_work (FitGrid *self);
/* Works for about that long, and on at least one terminal. */
void fit_grid_work (FitGrid *self, gint64 microseconds);
/* Whether the rows are about to be replaced. @fraction, unless NULL, says how far that has come. */
gboolean fit_grid_is_ordering (FitGrid *self, double *fraction);

/* Of FitTerminal, without those of folded groups. These, columns and cells last until the next
 * "changed". */
const GPtrArray *fit_grid_get_rows (FitGrid *self);
/* Of FitTerminal, with those of folded groups: what to count and to export. */
const GPtrArray *fit_grid_get_terminals (FitGrid *self);
/* Those in their groups, without sums. NULL while there is none yet. */
const FitAnswer *fit_grid_get_answer (FitGrid *self);
/* The FitTerminal of a block, each once. Unref the array. */
GPtrArray *fit_grid_list_terminals (FitGrid *self, const FitGridBlock *block);
/* Of FitGridColumn: those that are shown, in their order. */
const GPtrArray *fit_grid_get_columns (FitGrid *self);
/* -1 if there is none. */
int fit_grid_find_row (FitGrid *self, const FitTerminal *terminal);
int fit_grid_find_column (FitGrid *self, const char *key);
/* Reading a cell of another row may end this one's life. */
FitGridCell fit_grid_get_cell (FitGrid *self, int row, int column);

/* The rows with the groups' headings and the total. */
const FitGridLines *fit_grid_get_lines (FitGrid *self);
/* See fit_grid_lines_fold(). */
void fit_grid_fold (FitGrid *self, int line, gboolean is_folded);
/* Gives @terminal a row, if only a folded group hides it. */
void fit_grid_unfold_to (FitGrid *self, const FitTerminal *terminal);

/* Of FitGridColumn: all that could be shown, set by set, with the exporter's last. They are those
 * of the terminals that the query covers, whatever its other conditions. */
const GPtrArray *fit_grid_get_available_columns (FitGrid *self);
/* NULL if this model has none with @key. */
const FitGridColumn *fit_grid_lookup_column (FitGrid *self, const char *key);
/* How many of those terminals hold a value there. It grows while the grid has work. */
guint fit_grid_count_filled (FitGrid *self, const char *key);

/* These two give the query its own list of columns, in which the keys that this model lacks stay.
 * A column is added at the end, and the last one is not hidden. */
void fit_grid_show_column (FitGrid *self, const char *key, gboolean is_shown);
/* @position is the place among the shown columns that it will have. */
void fit_grid_move_column (FitGrid *self, const char *key, int position);

G_END_DECLS
