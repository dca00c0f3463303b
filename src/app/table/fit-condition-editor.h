/* Makes a condition on one column: a ready one, or a comparison with a value that is typed or
 * picked.
 *
 * Signals:
 *   chosen (const FitCondition *)
 *   left ()  the user wants another column */

#pragma once

#include <gtk/gtk.h>

#include "model/grid/fit-grid.h"

G_BEGIN_DECLS

#define FIT_TYPE_CONDITION_EDITOR (fit_condition_editor_get_type ())
G_DECLARE_FINAL_TYPE (FitConditionEditor, fit_condition_editor, FIT, CONDITION_EDITOR, GtkBox)

/* Takes @column. It starts from @former, unless that is NULL. */
GtkWidget *fit_condition_editor_new (FitGrid *grid, FitGridColumn *column,
                                     const FitCondition *former);

G_END_DECLS
