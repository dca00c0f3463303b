/* libadwaita leaves the button that closes a toast without a name for a screen reader. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

/* For all the toasts that it will show. */
void fit_toast_names_mend (AdwToastOverlay *overlay);

G_END_DECLS
