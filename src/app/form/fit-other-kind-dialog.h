/* Asks what to call a kind that the standard does not list, and sets the kind and that name as one
 * step. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-subject.h"

G_BEGIN_DECLS

void fit_other_kind_dialog_present (FitSubject *subject);

G_END_DECLS
