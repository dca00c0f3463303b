/* A window, which shows one session. */

#pragma once

#include <adwaita.h>

#include "session/fit-session.h"

G_BEGIN_DECLS

#define FIT_TYPE_WINDOW (fit_window_get_type ())
G_DECLARE_FINAL_TYPE (FitWindow, fit_window, FIT, WINDOW, AdwApplicationWindow)

/* @session has no model yet, though it may be opening one. */
FitWindow *fit_window_new (GtkApplication *application, FitSession *session);
FitSession *fit_window_get_session (FitWindow *self);
/* Makes the contents again in the current language and units, and keeps all else. */
void fit_window_rebuild (FitWindow *self);

G_END_DECLS
