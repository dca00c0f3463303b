/* Fills a list view with each specification's result, which opens onto its failing elements. */

#pragma once

#include <gtk/gtk.h>

#include "check/ids/fit-ids.h"

G_BEGIN_DECLS

typedef void (*FitFailureChosen) (const FitIdsFailure *failure, gpointer user_data);

/* @on_chosen is called for a terminal's failure. */
void fit_result_list_set_up (GtkListView *view, FitFailureChosen on_chosen, gpointer user_data);
/* Takes a reference to the FitIdsResult @results, and keeps open what was open. NULL starts anew.
 */
void fit_result_list_show (GtkListView *view, GPtrArray *results);

G_END_DECLS
