/* The running program: its command line, its language, and a window for each model. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define FIT_TYPE_APPLICATION (fit_application_get_type ())
G_DECLARE_FINAL_TYPE (FitApplication, fit_application, FIT, APPLICATION, AdwApplication)

FitApplication *fit_application_new (void);
/* Raises the window that has @file, or opens it in one that has no model. @encoding may be NULL. */
void fit_application_open_file (FitApplication *self, GFile *file, const char *encoding);
/* Makes the contents of every window again, later, from the main loop. */
void fit_application_queue_rebuild (FitApplication *self);

G_END_DECLS
