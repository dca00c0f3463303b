/* One line of the list of findings: where it is, what is wrong, and its fix. */

#pragma once

#include <gtk/gtk.h>

#include "check/fit-finding-list.h"

G_BEGIN_DECLS

#define FIT_TYPE_FINDING_ROW (fit_finding_row_get_type ())
G_DECLARE_FINAL_TYPE (FitFindingRow, fit_finding_row, FIT, FINDING_ROW, GtkBox)

/* The row follows @list, in case its terminal is renamed. */
GtkWidget *fit_finding_row_new (FitFindingList *list);
/* NULL while the row is out of use. */
void fit_finding_row_set_item (FitFindingRow *self, FitFindingItem *item);
/* FALSE if it has no fix, or if that has the focus already. */
gboolean fit_finding_row_focus_fix (FitFindingRow *self);

G_END_DECLS
