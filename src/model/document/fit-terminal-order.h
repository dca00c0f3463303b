/* The order in which terminals are listed: by storey from the lowest, then by room, then by title.
 * Those in no room open their storey, and those in no storey come last. */

#pragma once

#include "model/document/fit-terminal.h"

G_BEGIN_DECLS

/* Gives fit_text_sort_key() of the terminal's title, and keeps it. */
typedef const char *(*FitTitleKeyFunc) (FitTerminal *terminal, gpointer user_data);

void fit_terminal_order_sort (GPtrArray *terminals);
/* For a caller that sorts often, as keys are slow to work out. */
void fit_terminal_order_sort_with_keys (GPtrArray *terminals, FitTitleKeyFunc get_key,
                                        gpointer user_data);
/* The types among @terminals, sorted. */
GPtrArray *fit_terminal_order_list_types (const GPtrArray *terminals);
/* The others among them, and the occurrences of those types: each once, in the file's order. */
GPtrArray *fit_terminal_order_list_installed (const GPtrArray *terminals);

/* For a listing that keeps the file's order instead: @all of a document's terminals, with each type
 * followed by its occurrences. */
GPtrArray *fit_terminal_order_list_by_type (const GPtrArray *all);

G_END_DECLS
