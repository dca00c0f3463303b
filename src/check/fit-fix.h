/* Puts right the findings that leave no doubt. A fix is made of ordinary edits, so it is one step
 * to undo and shows among the changes. It never changes what a value means. */

#pragma once

#include "check/fit-check.h"

G_BEGIN_DECLS

/* For a button: "Move". NULL for FIT_FIX_NONE, and so is the next. */
const char *fit_fix_get_label (FitFix fix);
/* A sentence on what it does, for a tooltip. */
const char *fit_fix_get_description (FitFix fix);

/* Fixes what can be fixed on the FitTerminal @terminals, or on all if that is NULL. @rule and
 * @field_key narrow that down, unless they are NULL. @n_fixed may be NULL. */
gboolean fit_fix_apply (FitDocument *document, const GPtrArray *terminals, const char *rule,
                        const char *field_key, guint *n_fixed, GError **error);

/* Names one finding in a string, which outlasts its form: the argument of the action win.fix. */
char *fit_fix_make_target (const FitTerminal *terminal, const char *rule, const char *field_key);
/* Does nothing if that finding is gone. */
gboolean fit_fix_apply_target (FitDocument *document, const char *target, GError **error);

G_END_DECLS
