/* Reads the traits of a document's terminals. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

/* Adds those of @terminal, and of its type, which need not be a terminal. */
void fit_trait_reader_add (FitTraitTable *table, FitDocument *document,
                           const FitTerminal *terminal);
/* Those of each FitTerminal of @terminals. */
void fit_trait_reader_add_all (FitTraitTable *table, FitDocument *document,
                               const GPtrArray *terminals);

G_END_DECLS
