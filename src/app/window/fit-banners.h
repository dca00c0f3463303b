/* A banner for each of a session's notices, with what can be done about it. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-session.h"

G_BEGIN_DECLS

GtkWidget *fit_banners_new (FitSession *session);

G_END_DECLS
