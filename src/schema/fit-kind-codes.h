/* Reads what a classification code says of a terminal's kind. The codes are in
 * data/kind-codes.tsv. */

#pragma once

#include "schema/fit-kind-clue.h"

G_BEGIN_DECLS

/* @text may be any text, and counts if it starts with a code. Only the @wanted kinds count. If
 * there is a clue, @label gets its system and code, which last for good. */
FitKindClue fit_kind_codes_read (const char *text, FitKindSet wanted, FitVersion version,
                                 const char **label);

G_END_DECLS
