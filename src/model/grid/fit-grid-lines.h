/* The lines of a table from top to bottom: each group's heading and, unless it is folded, its rows,
 * and last the total. Rows are the lines that are terminals, and have numbers of their own. */

#pragma once

#include "model/grid/fit-grid-sums.h"
#include "model/query/fit-query-runner.h"

G_BEGIN_DECLS

/* A line that is no terminal. */
typedef struct
{
  const FitGroup *group;
  gboolean is_total;
  gboolean is_folded;
  int line;
  FitGridSums *sums;
} FitGridSummary;

typedef struct FitGridLines FitGridLines;

FitGridLines *fit_grid_lines_new (void);
void fit_grid_lines_free (FitGridLines *self);

/* Takes @answer, which may be NULL. Groups that were folded stay so, unless it is NULL. */
void fit_grid_lines_set_answer (FitGridLines *self, FitAnswer *answer);
const FitAnswer *fit_grid_lines_get_answer (const FitGridLines *self);
/* Sums those of the FitGridColumn @columns whose sum says something. */
void fit_grid_lines_set_columns (FitGridLines *self, const GPtrArray *columns);
/* At the end of a table without groups. */
void fit_grid_lines_append (FitGridLines *self, FitTerminal *terminal);
void fit_grid_lines_drop_gone (FitGridLines *self);
/* The group whose heading or row @line is, or with -1 all. */
void fit_grid_lines_fold (FitGridLines *self, int line, gboolean is_folded);
/* Unfolds the first group that has @terminal. Returns whether that shows more. */
gboolean fit_grid_lines_unfold_to (FitGridLines *self, const FitTerminal *terminal);

/* Has the sums added again that @terminal is part of, or with NULL all. */
void fit_grid_lines_outdate (FitGridLines *self, const FitTerminal *terminal);
gboolean fit_grid_lines_have_work (const FitGridLines *self);
/* Returns whether there are new sums to show. */
gboolean fit_grid_lines_work (FitGridLines *self, FitDocument *document, gint64 deadline);

int fit_grid_lines_count (const FitGridLines *self);
/* Of FitTerminal. One that is in several systems may be there several times. */
const GPtrArray *fit_grid_lines_get_rows (const FitGridLines *self);
/* That is a row's number; the other lines before @line are summaries. */
int fit_grid_lines_count_rows_before (const FitGridLines *self, int line);
int fit_grid_lines_find_row (const FitGridLines *self, int row);
/* NULL if @line is a row. */
const FitGridSummary *fit_grid_lines_get_summary (const FitGridLines *self, int line);
/* The heading above a row, or NULL without groups. */
const FitGridSummary *fit_grid_lines_get_heading_of (const FitGridLines *self, int line);
guint fit_grid_lines_count_groups (const FitGridLines *self);
const FitGridSummary *fit_grid_lines_get_heading (const FitGridLines *self, guint group);
/* The last line; NULL where there are neither groups nor sums. */
const FitGridSummary *fit_grid_lines_get_total (const FitGridLines *self);
/* See fit_grid_sums_describe(). */
char *fit_grid_lines_describe_sums (const FitGridLines *self, const FitGridSummary *summary,
                                    const FitNotation *notation);

G_END_DECLS
