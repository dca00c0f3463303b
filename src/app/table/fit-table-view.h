/* A row for each terminal and a column for each property, kept up to date with the document. It
 * does no work while it is hidden.
 *
 * Signal: typed (), when uncommitted text may have come or gone. */

#pragma once

#include <adwaita.h>

#include "model/document/fit-document.h"

G_BEGIN_DECLS

#define FIT_TYPE_TABLE_VIEW (fit_table_view_get_type ())
G_DECLARE_FINAL_TYPE (FitTableView, fit_table_view, FIT, TABLE_VIEW, AdwBin)

/* Once for each view. @state is from the view that this one replaces, or NULL. */
void fit_table_view_set_document (FitTableView *self, FitDocument *document, GVariant *state);
/* The sorting, filters and place, as a full reference; NULL if there is nothing to keep. */
GVariant *fit_table_view_save_state (FitTableView *self);
/* The sidebar's search, which narrows the rows. */
void fit_table_view_set_query (FitTableView *self, const char *query);
/* The window's selection, of FitTerminal. */
void fit_table_view_show_selection (FitTableView *self, const GPtrArray *terminals);

/* As for a FitFormView. */
gboolean fit_table_view_is_dirty (FitTableView *self);
gboolean fit_table_view_commit (FitTableView *self);
gboolean fit_table_view_restore (FitTableView *self);

G_END_DECLS
