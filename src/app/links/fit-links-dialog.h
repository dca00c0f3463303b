/* Lists the linked models, with what each gives, and adds and removes them. */

#pragma once

#include "session/fit-session.h"

G_BEGIN_DECLS

void fit_links_dialog_present (FitSession *session, const char *unused);
/* Asks for a model and links it, over the dialog if that is open. */
void fit_links_dialog_choose_file (FitSession *session, const char *unused);

G_END_DECLS
