/* Suggests the kind of a terminal that has none, from its names, then its classification codes,
 * then its description. Where unsure, it suggests nothing. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

typedef struct
{
  const char *kind; /* NULL if there is no suggestion, or the terminal has a kind */
  const FitFamily *family;
  const char *evidence; /* the name or code that says so; it lasts until the next edit */
  gboolean is_from_code;
} FitSuggestion;

/* A typed occurrence has its type's. */
FitSuggestion fit_suggestion_for_terminal (FitDocument *document, const FitTerminal *terminal);

/* The FitTerminal that have a suggestion: types, and elements without a type. @n_without, which may
 * be NULL, counts those that have neither a kind nor a suggestion. */
GPtrArray *fit_suggestions_list (FitDocument *document, guint *n_without);
/* The kind that each FitTerminal of @terminals has or is suggested, if they agree; no evidence. */
FitSuggestion fit_suggestion_in_common (FitDocument *document, const GPtrArray *terminals);

/* Takes the suggestion for each FitTerminal of @terminals that has one, as one step. Candidates
 * are adopted: see fit-adoption.h. */
gboolean fit_suggestions_accept (FitDocument *document, const GPtrArray *terminals, GError **error);

G_END_DECLS
