/* A row for each terminal and a column for each property, kept up to date with the document. */

#pragma once

#include "app/interfaces/fit-view.h"

G_BEGIN_DECLS

#define FIT_TYPE_TABLE_VIEW (fit_table_view_get_type ())
G_DECLARE_FINAL_TYPE (FitTableView, fit_table_view, FIT, TABLE_VIEW, AdwBin)

FitView *fit_table_view_new (FitSession *session);

G_END_DECLS
