/* The running program: its command line, its language, and a window for each model. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define FIT_TYPE_APPLICATION (fit_application_get_type ())
G_DECLARE_FINAL_TYPE (FitApplication, fit_application, FIT, APPLICATION, AdwApplication)

FitApplication *fit_application_new (void);

G_END_DECLS
