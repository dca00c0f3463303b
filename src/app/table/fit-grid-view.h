/* Shows a FitGrid as a spreadsheet: headings and the first columns that stay in sight, a cursor, a
 * selected block, groups with their sums, and an editor. GtkColumnView has none of these but the
 * headings.
 *
 * Signals:
 *   moved ()    the user has moved the cursor or changed the block
 *   updated ()  the status, the block's sum or what is being typed may have changed
 *   filter-requested (const char *column_key)
 *   group-requested (const char *column_key)  NULL is for no groups */

#pragma once

#include <gtk/gtk.h>

#include "model/grid/fit-grid-block.h"
#include "session/fit-session.h"

G_BEGIN_DECLS

#define FIT_TYPE_GRID_VIEW (fit_grid_view_get_type ())
G_DECLARE_FINAL_TYPE (FitGridView, fit_grid_view, FIT, GRID_VIEW, GtkWidget)

FitGridView *fit_grid_view_new (FitSession *session, FitGrid *grid);

/* These three mean nothing while there are no cells. On a group's heading or the total, the block
 * has no rows, and the terminal is the one that the cursor was last on. */
FitGridBlock fit_grid_view_get_block (FitGridView *self);
FitTerminal *fit_grid_view_get_terminal (FitGridView *self);
const char *fit_grid_view_get_column_key (FitGridView *self);
/* Puts the cursor there, now or as soon as the grid has it. NULL leaves either as it is. */
void fit_grid_view_go_to (FitGridView *self, FitTerminal *terminal, const char *column_key);

/* Why the last edit was refused, or NULL. */
const char *fit_grid_view_get_refusal (FitGridView *self);
/* The cursor's cell in words. */
char *fit_grid_view_describe_cursor (FitGridView *self);
/* The sums of the selected block in words, or NULL while it has none. */
char *fit_grid_view_describe_sum (FitGridView *self);

/* Whether the cursor's row, or the first one below a heading, has a number without its unit. */
gboolean fit_grid_view_lacks_unit (FitGridView *self);
void fit_grid_view_ask_for_unit (FitGridView *self);

/* The grid must not work meanwhile, or the cell could move away from under the editor. */
gboolean fit_grid_view_is_editing (FitGridView *self);
/* NULL unless something is being typed. */
const char *fit_grid_view_get_typed (FitGridView *self);
/* Opens the editor on the cursor's cell, with @text in it. */
void fit_grid_view_resume_typing (FitGridView *self, const char *text);
/* Fails, and keeps the editor open, if the value is refused. */
gboolean fit_grid_view_commit (FitGridView *self);
/* Returns whether anything was being typed. */
gboolean fit_grid_view_drop (FitGridView *self);

G_END_DECLS
