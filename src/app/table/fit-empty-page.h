/* Stands in for a table without rows: it says why, and offers a way out. */

#pragma once

#include <adwaita.h>

#include "model/views/fit-current-view.h"

G_BEGIN_DECLS

#define FIT_TYPE_EMPTY_PAGE (fit_empty_page_get_type ())
G_DECLARE_FINAL_TYPE (FitEmptyPage, fit_empty_page, FIT, EMPTY_PAGE, AdwBin)

/* It shows and hides itself. */
GtkWidget *fit_empty_page_new (FitCurrentView *view);

G_END_DECLS
