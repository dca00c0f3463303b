/* What a form shows of classifications and documents: those of its terminals, and those to choose
 * from. The FitExternalRef are the document's, and last as long as it does. */

#pragma once

#include "model/form/fit-ref-fields.h"

G_BEGIN_DECLS

typedef struct
{
  const FitExternalRef *ref;
  guint n_own;       /* terminals that have it themselves */
  guint n_inherited; /* those that have it only from their type */
} FitRefUse;

/* Of FitRefUse: all that any of the FitTerminal @terminals has, as they are first met. */
GArray *fit_ref_uses_list (FitDocument *document, const GPtrArray *terminals, FitRefSort sort);

typedef struct FitRefChoices FitRefChoices;

/* The systems and codes of the model, or its documents, whether or not anything has them. */
FitRefChoices *fit_ref_choices_new (FitDocument *document, FitRefSort sort);
void fit_ref_choices_free (FitRefChoices *self);
/* Of FitExternalRef: those with each word of @query, sorted, with a system before its codes. */
GPtrArray *fit_ref_choices_find (const FitRefChoices *self, const char *query);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitRefChoices, fit_ref_choices_free)

G_END_DECLS
