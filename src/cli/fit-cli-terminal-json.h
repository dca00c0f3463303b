/* What list --json and show --json print. Its fields are a contract: add to them, and change none.
 */

#pragma once

#include "base/fit-json-writer.h"
#include "model/document/fit-document.h"

G_BEGIN_DECLS

void fit_cli_terminal_json_print (FitDocument *document, const GPtrArray *terminals,
                                  gboolean with_properties);
/* Its members, for an object that has more. They are printed as they come. */
void fit_cli_terminal_json_add (FitJsonWriter *json, FitDocument *document,
                                const GPtrArray *terminals, gboolean with_properties);
/* @value may be NULL. */
void fit_cli_terminal_json_add_value (FitJsonWriter *json, const char *name, const FitValue *value);

G_END_DECLS
