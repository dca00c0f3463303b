/* Saving a document, and what the ledger knows of the edits that were saved to its file before. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

/* Indexes the properties and consults the ledger, which the first form would otherwise wait for.
 * For the thread that has opened it. */
void fit_document_prepare (FitDocument *self);

/* Writes all or nothing, and makes @path the document's file. The extension decides between IFC and
 * a zip, except that a file saved in place stays what it was. Fails with FIT_ERROR_CHANGED_ON_DISK
 * rather than overwrite outside changes to the document's own file. Another file at @path must
 * still be as @replaced, unless that is NULL. */
gboolean fit_document_save (FitDocument *self, const char *path, const FitFileStamp *replaced,
                            GError **error);
/* Saves the document as it is now; editing may go on meanwhile. One save at a time. */
void fit_document_save_async (FitDocument *self, const char *path, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data);
gboolean fit_document_save_finish (FitDocument *self, GAsyncResult *result, GError **error);
/* Whether something else has replaced or rewritten the file since it was opened or saved. */
gboolean fit_document_has_changed_on_disk (FitDocument *self);

/* Finds the earlier edits, unless that has been done. The next two do so themselves. */
void fit_document_consult_ledger (FitDocument *self);
/* All the edits that Fitout has ever saved to this model (see fit-ledger.h), and the unsaved ones.
 */
FitChangeSet *fit_document_dup_all_changes (FitDocument *self);
/* Whether the file looks like another export of a model with edits that it lacks. After
 * fit_document_prepare() this costs nothing. */
gboolean fit_document_lacks_earlier_changes (FitDocument *self);
/* Sentences on why earlier edits could not be read from the ledger, or those of the last save not
 * be written to it. NULL if nothing went wrong since the last call. */
char *fit_document_take_ledger_warning (FitDocument *self);

G_END_DECLS
