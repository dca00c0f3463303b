/* Lists an owner's own sets, and lets the user load more or forget some. One for each window. */

#pragma once

#include "app/window/fit-window.h"

G_BEGIN_DECLS

/* Opens it, or brings it up to date. @heading and @text, which may be NULL, report what was done.
 */
void fit_own_fields_dialog_present (FitWindow *window, const char *heading, const char *text);
gboolean fit_own_fields_dialog_is_open (FitWindow *window);

G_END_DECLS
