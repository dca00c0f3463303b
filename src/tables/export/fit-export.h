/* Writes a model's terminals as a table. docs/spreadsheets.md describes the format. */

#pragma once

#include "model/document/fit-document.h"
#include "schema/fit-quantity.h"

G_BEGIN_DECLS

/* In the current language, as XLSX or CSV by the extension of @path, and all or nothing. Refuses to
 * replace the file at @model_path, which may be NULL. The error's message does not name the file.
 */
gboolean fit_export_table (FitDocument *document, const char *model_path, const char *path,
                           FitUnitSystem units, GCancellable *cancellable, GError **error);
/* The part of that which looks at the two names. */
gboolean fit_export_check_path (const char *model_path, const char *path, GError **error);

G_END_DECLS
