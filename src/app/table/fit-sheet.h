/* Shows a FitGrid as a spreadsheet: headings and the first columns that stay in sight, a cursor, a
 * selected block, and an editor. GtkColumnView has none of these but the headings.
 *
 * Signals:
 *   moved ()    the user has moved the cursor or changed the block
 *   updated ()  the status, or what is being typed, may have changed */

#pragma once

#include <gtk/gtk.h>

#include "model/grid/fit-grid-block.h"

G_BEGIN_DECLS

#define FIT_TYPE_SHEET (fit_sheet_get_type ())
G_DECLARE_FINAL_TYPE (FitSheet, fit_sheet, FIT, SHEET, GtkWidget)

FitSheet *fit_sheet_new (FitGrid *grid);

/* These three mean nothing while there are no cells. */
FitGridBlock fit_sheet_get_block (FitSheet *self);
FitTerminal *fit_sheet_get_terminal (FitSheet *self);
const char *fit_sheet_get_column_key (FitSheet *self);
/* Puts the cursor there, now or as soon as the grid has it. NULL leaves either as it is. */
void fit_sheet_go_to (FitSheet *self, FitTerminal *terminal, const char *column_key);

/* Why the last edit was refused, or NULL. */
const char *fit_sheet_get_refusal (FitSheet *self);
/* The cursor's cell in words. */
char *fit_sheet_describe_cursor (FitSheet *self);

/* The grid must not work meanwhile, or the cell could move away from under the editor. */
gboolean fit_sheet_is_editing (FitSheet *self);
/* NULL unless something is being typed. */
const char *fit_sheet_get_typed (FitSheet *self);
/* Opens the editor on the cursor's cell, with @text in it. */
void fit_sheet_resume_typing (FitSheet *self, const char *text);
/* Fails, and keeps the editor open, if the value is refused. */
gboolean fit_sheet_commit (FitSheet *self);
/* Returns whether anything was being typed. */
gboolean fit_sheet_drop (FitSheet *self);

G_END_DECLS
