/* What an occurrence's name says beyond its type's. Revit calls an occurrence of the type "9184"
 * "Toilet Paper Holder:9184:244794". */

#pragma once

#include "model/document/fit-terminal.h"

G_BEGIN_DECLS

/* The end of its name, without what that shares with its type's: "244794". It may be "". */
const char *fit_name_parts_get_own (const FitTerminal *terminal);
/* What comes before the type's name in it: "Toilet Paper Holder". NULL if nothing does. */
char *fit_name_parts_dup_family (const FitTerminal *terminal);
/* What the occurrences of @type are called, where its own name leaves that open; else NULL. */
char *fit_name_parts_dup_common (const FitTerminal *type);

G_END_DECLS
