/* Lists the changes that a replay could not make, or in a preview would not, and lets the user keep
 * the file's value or their own for each. */

#pragma once

#include <adwaita.h>

#include "session/fit-question.h"

G_BEGIN_DECLS

/* For a @question that has conflicts. */
AdwMessageDialog *fit_conflicts_dialog_present (const FitQuestion *question);
/* The changes for which the user's own value is chosen. */
FitChangeSet *fit_conflicts_dialog_dup_winners (GtkWindow *dialog);

G_END_DECLS
