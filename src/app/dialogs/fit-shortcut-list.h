/* The keyboard's shortcuts, as the dialog lists them. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

/* Those of @view, a target of "win.view" or NULL, come first. */
void fit_shortcut_list_fill (AdwPreferencesPage *page, const char *view);

G_END_DECLS
