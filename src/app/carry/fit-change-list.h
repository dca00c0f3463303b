/* Lists conflicts, with a choice where there is one, and then changes. It builds its rows as they
 * are scrolled to, so that thousands cost no more than a few. */

#pragma once

#include <adwaita.h>

#include "model/changes/fit-replay.h"

G_BEGIN_DECLS

#define FIT_TYPE_CHANGE_LIST (fit_change_list_get_type ())
G_DECLARE_FINAL_TYPE (FitChangeList, fit_change_list, FIT, CHANGE_LIST, AdwBin)

/* @conflicts are FitConflict. @trial is NULL, or a document whose unsaved changes follow them. */
FitChangeList *fit_change_list_new (GPtrArray *conflicts, FitDocument *trial, FitUnitSystem units);
/* Makes it the extra child of @dialog, as wide as @parent allows. */
void fit_change_list_place (FitChangeList *self, AdwMessageDialog *dialog, GtkWindow *parent);
/* The changes in conflict for which the user's own value is chosen, as it is at first. */
FitChangeSet *fit_change_list_dup_winners (FitChangeList *self);

G_END_DECLS
