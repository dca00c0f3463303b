/* The rows for a list of fields. Rows that still fit are kept when the fields change, so that the
 * focus and the scroll position stay where they are. */

#pragma once

#include "app/form/fit-field-row.h"

G_BEGIN_DECLS

#define FIT_TYPE_ROW_LIST (fit_row_list_get_type ())
G_DECLARE_FINAL_TYPE (FitRowList, fit_row_list, FIT, ROW_LIST, GtkBox)

/* Highlights the fields that match @folded_query, which may be NULL. */
void fit_row_list_update (FitRowList *self, FitSubject *subject, GPtrArray *fields,
                          const char *folded_query);
/* From the next update on, at least so many rows show without Show More. */
void fit_row_list_extend (FitRowList *self, guint n_rows);
/* Adds a reference to each FitFieldRow to @rows. */
void fit_row_list_collect (FitRowList *self, GPtrArray *rows);

G_END_DECLS
