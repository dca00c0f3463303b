/* Lists an owner's own sets, and lets the user load more or forget some. One for each window. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-session.h"

G_BEGIN_DECLS

/* Opens it, or brings it up to date. @heading and @text, which may be NULL, report what was done.
 */
void fit_own_fields_dialog_present (FitSession *session, const char *heading, const char *text);
/* NULL unless it is open. */
GtkWindow *fit_own_fields_dialog_find (FitSession *session);

G_END_DECLS
