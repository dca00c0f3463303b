/* What holds after any import: the model opens again, and undoing turns it back into what it was.
 */

#pragma once

#include "model/document/fit-document.h"

static inline void
check_result (FitDocument *document, GBytes *before)
{
  g_autoptr (GBytes) edited = fit_document_to_bytes (document, NULL);
  g_autoptr (FitDocument) reopened = fit_document_new_from_bytes (edited, NULL, NULL);
  g_autoptr (GBytes) after = NULL;

  g_assert_nonnull (reopened);
  while (fit_document_can_undo (document))
    fit_document_undo (document);
  after = fit_document_to_bytes (document, NULL);
  g_assert_true (g_bytes_equal (before, after));
}
