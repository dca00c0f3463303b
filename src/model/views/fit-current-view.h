/* The view that a table is on, and the changes that the user makes to its query.
 *
 * Signals:
 *   changing () → gboolean  the user is about to change the query. Return TRUE to refuse.
 *   changed ()              the view or the query is another
 *   filtered (key)          after that, when a condition on this column was put in */

#pragma once

#include "model/grid/fit-grid.h"
#include "model/views/fit-view-store.h"

G_BEGIN_DECLS

#define FIT_TYPE_CURRENT_VIEW (fit_current_view_get_type ())
G_DECLARE_FINAL_TYPE (FitCurrentView, fit_current_view, FIT, CURRENT_VIEW, GObject)

/* It leaves @grid without a query until it shows a view or follows a terminal. */
FitCurrentView *fit_current_view_new (FitGrid *grid);
FitGrid *fit_current_view_get_grid (FitCurrentView *self);
/* As it was chosen or saved. NULL at first. */
const FitSavedView *fit_current_view_get_base (FitCurrentView *self);
/* Whether the query is no longer that of a shipped or saved view. A plain view promises nothing. */
gboolean fit_current_view_is_edited (FitCurrentView *self);

/* Emits "changing". The functions of this paragraph do so themselves. */
gboolean fit_current_view_may_change (FitCurrentView *self);
/* A plain view comes back with the columns and the order that it last had. */
void fit_current_view_show (FitCurrentView *self, const FitSavedView *view);
/* In place of @former, unless that is NULL, or of one that it would contradict. Shows its column.
 */
void fit_current_view_put_condition (FitCurrentView *self, const FitCondition *condition,
                                     const FitCondition *former);
/* NULL removes all. */
void fit_current_view_remove_condition (FitCurrentView *self, const FitCondition *condition);
void fit_current_view_group (FitCurrentView *self, FitGroupBy group_by);
/* To those of the base. */
void fit_current_view_reset_columns (FitCurrentView *self);

/* Keeps the query, after it was saved as @view or that was renamed. */
void fit_current_view_set_base (FitCurrentView *self, const FitSavedView *view);
/* The sidebar's, which narrows every view. NULL for none. */
void fit_current_view_set_search (FitCurrentView *self, const char *search);
/* Goes to the plain view that has @terminal, unless the user is asking a question. With NULL it
 * only sees to it that there is a view. */
void fit_current_view_follow (FitCurrentView *self, const FitTerminal *terminal);
/* The row that stands for @terminal: itself, its type or its first occurrence. May be NULL. */
FitTerminal *fit_current_view_find_stand_in (FitCurrentView *self, FitTerminal *terminal);

/* For the table that replaces this one, in any language and units. There must be a base. */
GStrv fit_current_view_save (FitCurrentView *self);
void fit_current_view_load (FitCurrentView *self, const char *const *state);

G_END_DECLS
