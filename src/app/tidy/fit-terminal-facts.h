/* How terminals are named in the dialogs' lists. */

#pragma once

#include "model/document/fit-terminal.h"

G_BEGIN_DECLS

/* "Toilet pan · 12 installed" for a type, and "Ground floor · 1.04 Women" for the others. */
char *fit_terminal_describe (const FitTerminal *terminal);
/* The types among @terminals, by name. */
GPtrArray *fit_terminal_facts_list_types (const GPtrArray *terminals);

G_END_DECLS
