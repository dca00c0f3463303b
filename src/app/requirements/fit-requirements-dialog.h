/* Shows how a window's model stands against its requirements, and follows edits while it is open.
 */

#pragma once

#include "session/fit-session.h"

G_BEGIN_DECLS

/* @refusal says why a file was not loaded, and may be NULL. */
void fit_requirements_dialog_present (FitSession *session, const char *refusal);
/* Loads the IDS at @path, or the example's for NULL, and shows what came of it. */
void fit_requirements_dialog_load (FitSession *session, const char *path);

G_END_DECLS
