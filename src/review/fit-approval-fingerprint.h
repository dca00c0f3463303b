/* A fingerprint of what a terminal's values mean, inherited ones included. An approval holds while
 * it stays the same. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

/* The document keeps it until the terminal or its type changes. */
const char *fit_approval_fingerprint_get (FitDocument *document, FitTerminal *terminal);
/* The same, as it was while the terminal's type had the GlobalId @type. */
const char *fit_approval_fingerprint_get_under (FitDocument *document, FitTerminal *terminal,
                                                const char *type);
/* Whether an approval that has @stored, of any version or NULL, holds for the @present print. */
gboolean fit_approval_fingerprint_holds (const char *stored, const char *present);

G_END_DECLS
