/* Adds a field by hand, for the selected terminals. */

#pragma once

#include "session/fit-session.h"

G_BEGIN_DECLS

/* @set_name is the set to offer first, or "". */
void fit_add_field_dialog_present (FitSession *session, const char *set_name);
/* With the field's @name filled in. */
void fit_add_field_dialog_present_named (FitSession *session, const char *name);

G_END_DECLS
