/* The help, in a window of its own that can stay open beside a model. There is at most one. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define FIT_TYPE_HELP_WINDOW (fit_help_window_get_type ())
G_DECLARE_FINAL_TYPE (FitHelpWindow, fit_help_window, FIT, HELP_WINDOW, AdwWindow)

/* Goes to the topic of the view that @asker shows, if that has one. @asker may be NULL. */
void fit_help_window_present (GtkWindow *asker);
/* Makes the contents again in the current language, if the help is open. */
void fit_help_window_rebuild (void);
void fit_help_window_close (void);

G_END_DECLS
