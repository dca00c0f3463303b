/* Remembers which IDS goes with a model, as a copy in the user's state folder: a sandboxed program
 * may not be able to open the original again. */

#pragma once

#include "check/ids/fit-ids.h"

G_BEGIN_DECLS

/* A NULL @ids forgets. */
gboolean fit_ids_store_remember (const char *model_path, const FitIds *ids, GError **error);
/* NULL, without an error, if there is none. */
FitIds *fit_ids_store_recall (const char *model_path, GError **error);

G_END_DECLS
