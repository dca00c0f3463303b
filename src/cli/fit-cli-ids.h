/* The command check, when it is given an owner's requirements. */

#pragma once

#include "base/fit-json-writer.h"
#include "check/ids/fit-ids.h"

G_BEGIN_DECLS

/* Attaches the IDS at @path to @document, so that its terminals' findings include it, and gives the
 * FitIdsResult of each specification. fit_ids_count_failed() then decides the exit status.
 * @visit is called for each terminal on the way. */
GPtrArray *fit_cli_ids_validate (FitDocument *document, const char *path, FitIdsTerminalFunc visit,
                                 gpointer user_data, GError **error);
/* Within the array "findings": the failures of elements that are not terminals. */
void fit_cli_ids_add_findings (FitJsonWriter *json, const GPtrArray *results);
/* The member "specifications". */
void fit_cli_ids_add_results (FitJsonWriter *json, const GPtrArray *results);
/* Each specification with all its failures, and a last line that counts them. */
void fit_cli_ids_print (const GPtrArray *results);

G_END_DECLS
