/* Finds the well-formed records in a chunk from the middle of a file, with vector instructions and
 * without looking outside the chunk. It cannot know whether the chunk starts in a string or a
 * comment, so it only promises this: if a statement does start where one of a run's records does,
 * then the plain scanner would find the rest of that run. Private to step/. */

#pragma once

#include "step/fit-step-index.h"

G_BEGIN_DECLS

#define FIT_SWEEP_SPELLING_BITS 11
#define FIT_SWEEP_SPELLINGS (1 << FIT_SWEEP_SPELLING_BITS)
#define FIT_SWEEP_MAX_RUNS 64

/* What stands between a record's "=" and its "(". */
typedef struct
{
  const char *text;
  guint length;
  guint keyword; /* for the user of the sweep, plus 1; it starts as 0 */
} FitSpelling;

/* With its apostrophes. */
typedef struct
{
  const char *start;
  const char *end;
} FitSweptString;

typedef struct
{
  FitStepEntry *entries; /* in the file's order, with a place in @spellings for a keyword */
  gsize n_entries;
  gsize capacity;
  gsize run_ends[FIT_SWEEP_MAX_RUNS]; /* each just past the last entry of a run */
  guint n_runs;
  GArray *strings;                            /* FitSweptString: those that need an encoding */
  FitSpelling spellings[FIT_SWEEP_SPELLINGS]; /* kept from chunk to chunk */
  guint n_spellings;
} FitStepSweep;

FitStepSweep *fit_step_sweep_new (gsize chunk_size);
void fit_step_sweep_free (FitStepSweep *self);
/* Replaces what it holds with the records between @from and @to. Always for the same @text. */
void fit_step_sweep_run (FitStepSweep *self, const char *text, gsize from, gsize to,
                         FitStepInstructions instructions);

G_END_DECLS
