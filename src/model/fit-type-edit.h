/* What to ask before one of the edits of fit-edit.h that assign types. */

#pragma once

#include "model/fit-document.h"

G_BEGIN_DECLS

/* Whether each FitTerminal of @terminals is an element that may have a type of @family. */
gboolean fit_family_suits (FitDocument *document, const FitFamily *family,
                           const GPtrArray *terminals);

G_END_DECLS
