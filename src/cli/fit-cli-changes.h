/* A change set as lines for people: the terminal, the field, and the old and new value. */

#pragma once

#include "cli/fit-invocation.h"
#include "cli/fit-print.h"

G_BEGIN_DECLS

FitAlignedRows *fit_cli_changes_describe (FitDocument *document, const FitChangeSet *changes,
                                          FitUnitSystem units);
/* @if_none is printed if nothing has changed, and may be NULL. */
gboolean fit_cli_changes_save_and_print (const FitInvocation *call, FitDocument *document,
                                         const char *if_none, GError **error);

G_END_DECLS
