/* One of a terminal's own properties, where an exporter wrote it, or its set, more than once. */

#pragma once

#include "model/document/fit-document.h"
#include "model/form/fit-field.h"

G_BEGIN_DECLS

typedef struct
{
  guint count;
  gboolean agree;     /* keeping only the one that shows would lose nothing */
  gboolean is_astray; /* one is in the second of two sets of one name */
} FitRepetition;

FitRepetition fit_repeated_property_examine (FitDocument *document, const FitTerminal *terminal,
                                             const FitField *field);

G_END_DECLS
