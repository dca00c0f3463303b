/* A window, which holds one model or none. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define FIT_TYPE_WINDOW (fit_window_get_type ())
G_DECLARE_FINAL_TYPE (FitWindow, fit_window, FIT, WINDOW, AdwApplicationWindow)

FitWindow *fit_window_new (GtkApplication *application);
/* It has no model, and is not loading one. */
gboolean fit_window_is_vacant (FitWindow *self);
/* It has @file open, or is loading it. */
gboolean fit_window_has_file (FitWindow *self, GFile *file);
/* It has the example, which has not been saved as a file. */
gboolean fit_window_has_example (FitWindow *self);

/* Only for a vacant window. @encoding may be NULL. */
void fit_window_open (FitWindow *self, GFile *file, const char *encoding);
void fit_window_open_example (FitWindow *self);

/* Makes the contents again in the current language and units, and keeps all else. */
void fit_window_rebuild (FitWindow *self);

G_END_DECLS
