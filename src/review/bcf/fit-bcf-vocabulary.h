/* The types, statuses, labels and users that a BCF file declares in its extensions. Strict tools
 * refuse a topic that uses others, so what Fitout writes or takes in is noted, and then declared.
 */

#pragma once

#include "review/bcf/fit-bcf.h"

G_BEGIN_DECLS

void fit_bcf_vocabulary_note_markup (FitBcf *self, xmlDoc *markup);
/* What @source, which may be @self, declares. */
void fit_bcf_vocabulary_note_declared (FitBcf *self, const FitBcf *source);
/* Adds what was noted to the extensions. In 2.1, what they do not restrict needs no declaring. */
void fit_bcf_vocabulary_declare (FitBcf *self);
/* Makes extensions in the form of the file's version, if it lacks them, for all that was noted. */
void fit_bcf_vocabulary_create (FitBcf *self);

G_END_DECLS
