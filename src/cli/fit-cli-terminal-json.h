/* What list --json and show --json print. Its fields are a contract: add to them, and change none.
 */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

void fit_cli_terminal_json_print (FitDocument *document, const GPtrArray *terminals,
                                  gboolean with_properties);

G_END_DECLS
