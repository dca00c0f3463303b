/* Remembers which other models a model is linked with, in the user's state folder. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

/* For a @document that has a file. @paths are absolute, and may be none. */
gboolean fit_link_store_remember (FitDocument *document, const char *const *paths, GError **error);
/* NULL if nothing was ever remembered. Files that have moved along with the model are given where
 * they are now. */
GStrv fit_link_store_recall (FitDocument *document);

G_END_DECLS
