/* Asks what to call a view of the table. */

#pragma once

#include "session/fit-session.h"

G_BEGIN_DECLS

/* @id is that of the view to rename, or NULL to save one. @use runs as a command, with the name. */
void fit_view_name_dialog_present (FitSession *session, const char *name, const char *id,
                                   FitSessionCommand use);

G_END_DECLS
