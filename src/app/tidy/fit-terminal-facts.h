/* How terminals are named and ordered in the dialogs' lists. */

#pragma once

#include "model/document/fit-terminal.h"

G_BEGIN_DECLS

/* The label of @kind, which may be NULL or outside the standard. */
const char *fit_name_kind (const char *kind);
/* "Toilet pan · 12 installed" for a type, and "Ground floor · 1.04 Women" for the others. */
char *fit_terminal_describe (const FitTerminal *terminal);
/* The types among @terminals, by name. */
GPtrArray *fit_list_types (const GPtrArray *terminals);
/* By storey from the lowest, then by room, then by name. */
void fit_sort_terminals (GPtrArray *terminals);

G_END_DECLS
