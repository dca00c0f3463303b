/* What somebody asks of a document's terminals beyond the standard. The document only carries it
 * into each form; check/ids/ gives it meaning. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

typedef struct FitRequirements FitRequirements;

/* The start of a larger struct, which is a g_atomic_rc_box. */
struct FitRequirements
{
  /* Of FitDemand: see fit-demand.h. */
  GPtrArray *(*list_fields) (FitRequirements *self, FitDocument *document,
                             const FitTerminal *terminal);
  GDestroyNotify clear;
};

/* Takes a reference to @requirements, which may be NULL. Clones have the same. */
void fit_document_set_requirements (FitDocument *self, FitRequirements *requirements);
FitRequirements *fit_document_get_requirements (FitDocument *self);

G_END_DECLS
