/* Adds, removes or replaces one classification or document of any number of terminals, and leaves
 * their others. Each is one step to undo, as in fit-edit.h. */

#pragma once

#include "model/form/fit-ref-fields.h"

G_BEGIN_DECLS

/* Without a name, @ref gets the model's, and a document else that of its file. With one, it takes
 * the place of the same code or location under another. */
gboolean fit_ref_edit_add (FitDocument *document, const GPtrArray *terminals,
                           const FitExternalRef *ref, GError **error);
/* Likewise for one item as it is typed in a list. */
gboolean fit_ref_edit_add_typed (FitDocument *document, const GPtrArray *terminals, FitRefSort sort,
                                 const char *text, GError **error);
/* Puts @successor, just as it is named, in the place of @ref; NULL only removes that. It passes
 * over terminals that lack @ref, or only inherit it. */
gboolean fit_ref_edit_replace (FitDocument *document, const GPtrArray *terminals,
                               const FitExternalRef *ref, const FitExternalRef *successor,
                               GError **error);

/* Before @twin is merged into @heir: the heir takes what it has none of, and what else differs goes
 * to the twin's @occurrences. */
gboolean fit_ref_edit_hand_over (FitDocument *document, FitRefSort sort, const FitTerminal *twin,
                                 FitTerminal *heir, const GPtrArray *occurrences, GError **error);

G_END_DECLS
