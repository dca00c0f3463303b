/* The terminals of one document that a search found. */

#pragma once

#include "model/document/fit-terminal.h"

G_BEGIN_DECLS

typedef struct FitMatches FitMatches;

FitMatches *fit_matches_new (void);
void fit_matches_free (FitMatches *self);

void fit_matches_add (FitMatches *self, const FitTerminal *terminal);
gboolean fit_matches_is_empty (const FitMatches *self);
/* @terminal may be NULL. */
gboolean fit_matches_contain (const FitMatches *self, const FitTerminal *terminal);
/* Whether @type was not found itself, though one of its occurrences was. */
gboolean fit_matches_are_within (const FitMatches *self, const FitTerminal *type);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitMatches, fit_matches_free)

G_END_DECLS
