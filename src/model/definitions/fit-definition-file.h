/* Reads definitions from PSD XML or from the templates in an IFC model. Each function adds to
 * @batch, and fails if it finds nothing that Fitout can use. Any thread may call them. */

#pragma once

#include "model/definitions/fit-batch.h"
#include "model/document/fit-document.h"

G_BEGIN_DECLS

/* The content tells which it is. @encoding, of a model, may be NULL. The error names the file. */
gboolean fit_definition_file_read (FitBatch *batch, const char *path, const char *encoding,
                                   GCancellable *cancellable, GError **error);
gboolean fit_definition_file_read_document (FitBatch *batch, FitDocument *document, GError **error);

G_END_DECLS
