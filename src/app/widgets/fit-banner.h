/* A bar under the header with a message, and buttons for what can be done about it.
 *
 * Signal: dismissed () */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define FIT_TYPE_BANNER (fit_banner_get_type ())
G_DECLARE_FINAL_TYPE (FitBanner, fit_banner, FIT, BANNER, GtkBox)

FitBanner *fit_banner_new (const char *message, gboolean is_warning);
const char *fit_banner_get_message (FitBanner *self);
void fit_banner_add_button (FitBanner *self, const char *label, const char *action_name);

G_END_DECLS
