/* Lists the changes that fit_replay() could not make, and lets the user keep the file's value or
 * their own for each. However it is closed, the choices that it shows are what counts. */

#pragma once

#include <gtk/gtk.h>

#include "model/changes/fit-replay.h"

G_BEGIN_DECLS

/* @conflicts are FitConflict. With @are_kept, it says that those without a choice are not lost.
 * Returns the dialog, which has a "response". */
GtkWindow *fit_conflicts_dialog_present (GtkWindow *parent, GPtrArray *conflicts,
                                         FitUnitSystem units, gboolean are_kept);
/* The changes for which the user's own value is chosen. */
FitChangeSet *fit_conflicts_dialog_dup_winners (GtkWindow *dialog);

G_END_DECLS
