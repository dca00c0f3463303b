/* A row for each terminal and a column for each property, kept up to date with the document. */

#pragma once

#include "app/interfaces/fit-view.h"
#include "model/views/fit-current-view.h"

G_BEGIN_DECLS

#define FIT_TYPE_TABLE_VIEW (fit_table_view_get_type ())
G_DECLARE_FINAL_TYPE (FitTableView, fit_table_view, FIT, TABLE_VIEW, AdwBin)

FitView *fit_table_view_new (FitSession *session);

/* These two are for the commands of the table that shows @session. A model must be open. */
FitCurrentView *fit_table_view_find_current (FitSession *session);
/* Takes @toast. */
void fit_table_view_add_toast (FitSession *session, AdwToast *toast);

G_END_DECLS
