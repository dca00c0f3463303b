/* Reads the traits of a document's terminals. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

/* Adds those of @terminal and of its type, generic or not. */
void fit_trait_reader_add (FitTraitTable *table, FitDocument *document,
                           const FitTerminal *terminal);
/* Those of each FitTerminal of @terminals. */
void fit_trait_reader_add_all (FitTraitTable *table, FitDocument *document,
                               const GPtrArray *terminals);
/* Whether the document has each terminal of @table under the same key, and the same type. */
gboolean fit_trait_reader_finds_all (const FitTraitTable *table, FitDocument *document);
/* The set of the names of its terminals and other objects. They last until the next edit. */
GHashTable *fit_trait_reader_collect_names (FitDocument *document);

G_END_DECLS
