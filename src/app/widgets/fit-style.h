/* Style sheets and classes, and the desktop's wishes for contrast and large text. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

void fit_style_set_class (gpointer widget, const char *name, gboolean is_set);
/* Adds ui/@name.css to the display's styles. Call it once, such as from a class_init. */
void fit_style_add_sheet (const char *name);
/* Adds the styles for this release of libadwaita, and from now on high-contrast.css whenever the
 * desktop asks for high contrast. */
void fit_style_follow_desktop (void);
/* A width that is meant for text, made wider by the desktop's setting for large text. */
int fit_style_scale_with_text (int pixels);

G_END_DECLS
