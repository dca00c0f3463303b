/* The page of a window that has no model yet: Open, the example, and recent files. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define FIT_TYPE_WELCOME (fit_welcome_get_type ())
G_DECLARE_FINAL_TYPE (FitWelcome, fit_welcome, FIT, WELCOME, AdwBin)

G_END_DECLS
