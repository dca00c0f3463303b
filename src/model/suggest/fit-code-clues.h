/* Finds what the classification codes of an element or a type say of its kind. They are in its
 * classifications or, as Revit writes them, in properties of any name. Private to suggest/. */

#pragma once

#include "model/document/fit-document.h"
#include "schema/fit-kind-clue.h"

G_BEGIN_DECLS

typedef struct
{
  FitKindClue clue;
  const char *label; /* of the code that says so */
} FitCodeClue;

/* @element and its @type may each be NULL. The element's own properties are read only if it
 * @is_thorough, since finding them takes an index of the whole file's. */
FitCodeClue fit_code_clues_find (FitDocument *document, const FitTerminal *element,
                                 const FitTerminal *type, FitKindSet wanted, gboolean is_thorough);

G_END_DECLS
