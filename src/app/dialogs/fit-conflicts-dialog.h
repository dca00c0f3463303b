/* Lists the changes that fit_replay() could not make, and lets the user keep the file's value or
 * their own for each. However it is closed, the choices that it shows are what happens. */

#pragma once

#include <gtk/gtk.h>

#include "model/fit-replay.h"

G_BEGIN_DECLS

/* @conflicts are FitConflict. Returns the dialog, whose "response" handlers run after the choices
 * have been applied. */
GtkWindow *fit_conflicts_dialog_present (GtkWindow *parent, FitDocument *document,
                                         GPtrArray *conflicts, FitUnitSystem units);

G_END_DECLS
